package apse.app.library;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.AudioReader;
import apse.dsp.Decibels;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Periodogram;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import apse.impulse.tail.RoomAnalysis;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Measures the {@link Traits} of one file after another, in arrays that it uses again. For one thread. */
final class TraitMeter {
    /** In every layout the first two channels hear the whole room. */
    private static final int CHANNELS = 2;

    /** Two minutes at 48 kHz. The decay of a file that is cut here is carried on as it last fell. */
    private static final int MOST_FRAMES = 6 << 20;

    private static final int BLOCK_FRAMES = 4096;

    /** As when a response is loaded: anything larger is damage. */
    private static final double LARGEST_SAMPLE = 1e15;

    private static final double WINDOW_SECONDS = 0.02;
    private static final double MIDDLE_FROM_HZ = 250;
    private static final double TREBLE_FROM_HZ = 2000;
    private static final int BAND_RATIO = 4;
    private static final int TAIL_STEPS = 24;
    private static final double TAIL_RANGE_DB = 60;

    private final SampleBuffer samples = new SampleBuffer();
    private float[][] block = new float[0][];
    private Periodogram periodogram = new Periodogram(0);
    private double periodogramRate;

    Traits measure(AudioLocation file) throws AudioFileException {
        double rate = read(file);
        float[][] channels = samples.channels();
        int end = Samples.soundingFrames(channels);
        if (end == 0) {
            throw new AudioFileException(file, "it holds only silence");
        }
        int start = Onset.of(channels, rate);
        OptionalDouble decay = RoomAnalysis.decaySeconds(channels, rate);
        double seconds = decay.orElse((end - start) / rate);
        // Later than this there is only the recording's noise.
        int heard = (int) Math.min(end, start + Math.ceil(seconds * rate));
        return new Traits(
                seconds, decay.isPresent(), brightnessDb(channels, start, heard, rate), tail(channels, start, heard));
    }

    /** Gives the sample rate. */
    private double read(AudioLocation file) throws AudioFileException {
        try (AudioReader reader = AudioFiles.open(file)) {
            if (block.length < reader.info().channels()) {
                block = new float[reader.info().channels()][BLOCK_FRAMES];
            }
            samples.clear(Math.min(CHANNELS, reader.info().channels()), 0);
            int count = BLOCK_FRAMES;
            while (count == BLOCK_FRAMES && samples.frames() < MOST_FRAMES) {
                Samples.stopIfInterrupted();
                count = reader.read(block, BLOCK_FRAMES);
                append(count);
            }
            return reader.info().rate();
        }
    }

    private void append(int count) {
        int from = samples.frames();
        samples.resize(from + count);
        float[][] channels = samples.channels();
        for (int channel = 0; channel < channels.length; channel++) {
            for (int i = 0; i < count; i++) {
                float sample = block[channel][i];
                channels[channel][from + i] = Math.abs(sample) <= LARGEST_SAMPLE ? sample : 0;
            }
        }
    }

    private double brightnessDb(float[][] channels, int from, int to, double rate) {
        if (rate != periodogramRate) {
            periodogram = new Periodogram(WINDOW_SECONDS * rate);
            periodogramRate = rate;
        }
        double[] power = new double[periodogram.bins()];
        for (float[] channel : channels) {
            // One at a time, as the channels of a room may cancel each other.
            float[][] alone = {channel};
            for (int centre = from; centre < to + periodogram.bins(); centre += periodogram.bins()) {
                periodogram.add(power, centre, alone);
            }
        }
        double binHz = rate / periodogram.size();
        return levelDb(power, TREBLE_FROM_HZ / binHz) - levelDb(power, MIDDLE_FROM_HZ / binHz);
    }

    /** The mean of two octaves. A file has no power beyond half its rate. */
    private static double levelDb(double[] power, double lowestBin) {
        int from = (int) Math.round(lowestBin);
        int to = (int) Math.round(BAND_RATIO * lowestBin);
        double sum = 0;
        for (int bin = from; bin < Math.min(to, power.length); bin++) {
            sum += power[bin];
        }
        return Decibels.ofPower(sum / (to - from));
    }

    private static String tail(float[][] channels, int from, int to) {
        int step = (to - from + TAIL_STEPS - 1) / TAIL_STEPS;
        double[] energies = new double[TAIL_STEPS];
        Arrays.setAll(energies, i -> Samples.energy(channels, from + i * step, from + (i + 1) * step));
        double loudest = Arrays.stream(energies).max().orElseThrow();
        StringBuilder digits = new StringBuilder(TAIL_STEPS);
        for (double energy : energies) {
            double share = Math.max(0, 1 + Decibels.ofPower(energy / loudest) / TAIL_RANGE_DB);
            digits.append(Character.forDigit((int) Math.round(share * Traits.TOP_LEVEL), Traits.RADIX));
        }
        return digits.toString();
    }
}
