// The CPU cost of zita-convolver and JUCE on the job of `apse bench`: stereo noise at 48 kHz, no added latency.
// Usage: peers IR_SECONDS BLOCK. Tries each peer's settings, measures the best again at length, and prints JSON.
#include <juce_dsp/juce_dsp.h>
#include <zita-convolver.h>

#include <array>
#include <cmath>
#include <ctime>
#include <functional>
#include <iostream>
#include <memory>
#include <random>
#include <stdexcept>
#include <thread>
#include <vector>

namespace {

constexpr int kRate = 48000;
constexpr int kInputFrames = 1 << 15;  // looped; a multiple of every block and partition size
constexpr double kScreeningCpuSeconds = 0.1;
constexpr double kFinalCpuSeconds = 0.6;
constexpr double kMostRelativeError = 1e-3;

using Stereo = std::array<std::vector<float>, 2>;

Stereo noise(int frames, double decayDb, std::mt19937& random) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  const double fall = std::pow(10, -decayDb / 20 / frames);
  Stereo sides;
  for (auto& side : sides) {
    for (double gain = 1; int(side.size()) < frames; gain *= fall) side.push_back(float(gain * uniform(random)));
  }
  return sides;
}

struct Job {
  Stereo response;
  Stereo input;
  int block;
  int length() const { return int(response[0].size()); }
};

class Peer {
 public:
  virtual ~Peer() = default;
  virtual void process(Stereo& block) = 0;
};

class Zita : public Peer {
 public:
  Zita(const Job& job, int largestPartition, int options) {
    engine.set_options(Convproc::OPT_FFTW_MEASURE | options);
    const float density = 0.5f;  // two of the four paths
    if (engine.configure(2, 2, job.length(), job.block, job.block, largestPartition, density) != 0) {
      throw std::runtime_error("zita-convolver refuses this job");
    }
    for (int side : {0, 1}) {
      engine.impdata_create(side, side, 1, const_cast<float*>(job.response[side].data()), 0, job.length());
    }
    engine.start_process(0, SCHED_OTHER);
    // It gives no sign that its workers are running, and skips their partitions until they are.
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }

  ~Zita() override {
    engine.stop_process();
    engine.cleanup();
  }

  void process(Stereo& block) override {
    for (int side : {0, 1}) std::copy(block[side].begin(), block[side].end(), engine.inpdata(side));
    engine.process(/* wait for the workers */ true);
    for (int side : {0, 1}) std::copy_n(engine.outdata(side), block[side].size(), block[side].begin());
  }

 private:
  Convproc engine;
};

class Juce : public Peer {
 public:
  Juce(const Job& job, int head) : engine(Convolution::NonUniform{head}) {
    juce::AudioBuffer<float> response(2, job.length());
    for (int side : {0, 1}) response.copyFrom(side, 0, job.response[side].data(), job.length());
    engine.loadImpulseResponse(std::move(response), kRate, Convolution::Stereo::yes, Convolution::Trim::no,
                               Convolution::Normalise::no);
    engine.prepare({kRate, juce::uint32(job.block), 2});
  }

  void process(Stereo& block) override {
    float* sides[] = {block[0].data(), block[1].data()};
    juce::dsp::AudioBlock<float> audio(sides, 2, block[0].size());
    engine.process(juce::dsp::ProcessContextReplacing<float>(audio));
  }

 private:
  using Convolution = juce::dsp::Convolution;
  Convolution engine;
};

struct Setting {
  std::string name;
  std::function<std::unique_ptr<Peer>()> create;
};

// std::clock counts every thread of the process.
double cpuSeconds() { return double(std::clock()) / CLOCKS_PER_SEC; }

void check(const Job& job, const Stereo& lastBlock, long played) {
  double signal = 0, error = 0;
  for (int side : {0, 1}) {
    for (int back = 1; back <= 4; back++) {
      double exact = 0;
      for (long k = 0; k < job.length() && k <= played - back; k++) {
        exact += double(job.response[side][k]) * job.input[side][(played - back - k) % kInputFrames];
      }
      signal += exact * exact;
      error += std::pow(lastBlock[side][job.block - back] - exact, 2);
    }
  }
  if (!(std::sqrt(error / signal) < kMostRelativeError)) throw std::runtime_error("a peer's output is wrong");
}

double cpuPercent(const Job& job, const Setting& setting, double leastCpuSeconds) {
  const auto peer = setting.create();
  Stereo block{std::vector<float>(job.block), std::vector<float>(job.block)};
  long played = 0;
  const auto playInput = [&] {
    for (int at = 0; at < kInputFrames; at += job.block) {
      for (int side : {0, 1}) std::copy_n(&job.input[side][at], job.block, block[side].begin());
      peer->process(block);
    }
    played += kInputFrames;
  };
  playInput();  // untimed: touches the memory
  const double start = cpuSeconds();
  while (cpuSeconds() - start < leastCpuSeconds) playInput();
  const double percent = 100 * (cpuSeconds() - start) * kRate / double(played - kInputFrames);
  check(job, block, played);
  return percent;
}

void reportBest(const std::string& peer, const Job& job, const std::vector<Setting>& settings) {
  const Setting* best = nullptr;
  double least = INFINITY;
  for (const Setting& setting : settings) {
    if (const double percent = cpuPercent(job, setting, kScreeningCpuSeconds); percent < least) {
      least = percent;
      best = &setting;
    }
  }
  std::cout << '"' << peer << "\": {\"setting\": \"" << best->name
            << "\", \"cpu_percent\": " << cpuPercent(job, *best, kFinalCpuSeconds) << '}';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: peers IR_SECONDS BLOCK");
  std::mt19937 random(1);
  const Job job{noise(int(std::stod(argv[1]) * kRate), 60, random), noise(kInputFrames, 0, random), std::stoi(argv[2])};
  if (job.block < 64 || job.block > 1024 || kInputFrames % job.block != 0) {
    throw std::runtime_error("the block must be a power of two from 64 to 1024");
  }

  std::vector<Setting> zita, juce;
  for (int size = 1024; size <= Convproc::MAXPART; size *= 2) {
    const std::string name = "partitions up to " + std::to_string(size);
    zita.push_back({name, [&job, size] { return std::make_unique<Zita>(job, size, 0); }});
    zita.push_back({name + ", vector mode",
                    [&job, size] { return std::make_unique<Zita>(job, size, Convproc::OPT_VECTOR_MODE); }});
  }
  for (int head = 1024; head <= kInputFrames; head *= 2) {
    juce.push_back({"head of " + std::to_string(head), [&job, head] { return std::make_unique<Juce>(job, head); }});
  }

  std::cout << '{';
  reportBest("zita-convolver", job, zita);
  std::cout << ", ";
  reportBest("JUCE", job, juce);
  std::cout << "}\n";
} catch (const std::exception& problem) {
  std::cerr << "peers: " << problem.what() << '\n';
  return 1;
}
