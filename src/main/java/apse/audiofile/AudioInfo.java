package apse.audiofile;

/**
 * What a file's header says.
 *
 * @param format the container, such as "WAV" or "Ogg Vorbis"
 * @param rate frames per second
 * @param frames the length; a damaged compressed file may turn out to hold fewer
 * @param channelMask the speakers, as the bits of WAVE_FORMAT_EXTENSIBLE, or 0 where the file names none
 * @param ambisonic whether the header declares Furse-Malham B-format, as an {@code .amb} file does
 */
public record AudioInfo(String format, double rate, int channels, long frames, int channelMask, boolean ambisonic) {
    /** For a header that says nothing of the layout. */
    public AudioInfo(String format, double rate, int channels, long frames) {
        this(format, rate, channels, frames, 0, false);
    }

    public double seconds() {
        return frames / rate;
    }

    public AudioInfo withFrames(long newFrames) {
        return new AudioInfo(format, rate, channels, newFrames, channelMask, ambisonic);
    }
}
