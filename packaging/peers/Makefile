# Builds the peers' driver for `compare`, which passes BUILD. Both peers use FFTW and every instruction this CPU has.
JUCE = /usr/share/juce/modules
MODULES = juce_core juce_audio_basics juce_audio_formats juce_dsp
CXXFLAGS = -std=c++17 -O3 -march=native -DNDEBUG -isystem $(JUCE) \
  -DJUCE_GLOBAL_MODULE_SETTINGS_INCLUDED -DJUCE_STANDALONE_APPLICATION -DJUCE_DSP_USE_SHARED_FFTW=1 \
  -DJUCE_USE_CURL=0 -DJUCE_USE_FLAC=0 -DJUCE_USE_OGGVORBIS=0

$(BUILD)/peers: peers.cpp $(MODULES:%=$(BUILD)/%.o)
	$(CXX) $(CXXFLAGS) -Wall $^ -lzita-convolver -lfftw3f -lz -lpthread -ldl -o $@

$(BUILD)/%.o:
	mkdir -p $(BUILD)
	$(CXX) $(CXXFLAGS) -w -c $(JUCE)/$*/$*.cpp -o $@
