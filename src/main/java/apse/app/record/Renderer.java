package apse.app.record;

import apse.app.play.StereoReader;
import apse.app.record.offline.BlockConvolver;
import apse.app.record.offline.Chunks;
import apse.app.record.offline.Lookahead;
import apse.app.record.offline.PaddedInput;
import apse.app.slot.StandaloneVoice;
import apse.app.state.Sound;
import apse.app.store.WholeFile;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.audiofile.WavWriter;
import apse.dsp.Decibels;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.effect.Voice;
import apse.engine.Engine;
import apse.engine.Taps;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import apse.impulse.analysis.Samples;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs files through the effect chain, with the whole response whatever the engine. For one thread at a time. */
public final class Renderer {
    public static final int USUAL_BLOCK = 1024;

    private static final int CHUNK_FRAMES = 1 << 14;

    /** Less would read as 0.0 dB. */
    private static final double NOTABLE_LIMITING_DB = 0.05;

    private record Response(int rate, Taps taps) {}

    private final Sound sound;
    private final Controls controls = new Controls();
    private final int block;
    private final boolean live;
    private final Consumer<String> warnings;

    /** The most that the limiter has divided the present file by. */
    private double limitedBy;

    // Kept from file to file.
    private @Nullable Response last;
    private @Nullable BlockConvolver convolver;

    /** The quickest way to the sound, which all engines share. */
    public Renderer(Sound sound, Consumer<String> warnings) {
        this(sound, USUAL_BLOCK, false, warnings);
    }

    /** Runs the sound's own engine, as a sound card would: the chain is called with {@code block} frames at a time. */
    public Renderer(Sound sound, int block, Consumer<String> warnings) {
        this(sound, block, true, warnings);
    }

    private Renderer(Sound sound, int block, boolean live, Consumer<String> warnings) {
        this.sound = sound;
        this.block = block;
        this.live = live;
        this.warnings = warnings;
        sound.mix().applyTo(controls);
        controls.setEffects(sound.patch().effects(), sound.patch().effects());
    }

    /** Without a live engine, the input gain and the bypass must stay as they are. */
    public Controls controls() {
        return controls;
    }

    /**
     * Writes the input and its whole tail, without the engine's latency. The output appears whole or not at all, also
     * when the thread is interrupted. {@code progress} is told the share done.
     */
    public void render(Path input, Path output, DoubleConsumer progress) throws IOException {
        AudioLocation location = AudioLocation.of(input);
        limitedBy = 1;
        try (StereoReader reader = new StereoReader(location)) {
            int rate = (int) Math.round(reader.rate());
            Job job = needsLiveVoice() ? liveJob(reader, rate) : fixedJob(reader, rate);
            WavFiles.protect(input, output, "the input");
            for (AudioLocation impulse : sound.patch().impulses()) {
                WavFiles.protectImpulse(impulse, output);
            }
            WholeFile.write(output, path -> {
                try (WavWriter writer = WavWriter.createInPlaceOf(location, path, 2, rate);
                        EarlyFlush flush = new EarlyFlush(path)) {
                    double total = Math.max(0, reader.frames()) + job.tailFrames();
                    job.work().writeTo((chunk, frames) -> {
                        writer.write(chunk, frames);
                        flush.grownTo(writer.frames());
                        progress.accept(Math.min(1, (writer.frames() + 1) / total));
                    });
                }
            });
            reader.warnings().forEach(warnings);
        }
        if (Decibels.ofGain(limitedBy) >= NOTABLE_LIMITING_DB) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s: the limiter turned its peaks down by up to %.1f dB; turn Output (output_gain_db) that much lower to avoid it",
                    FileProblems.printable(location.name()),
                    Decibels.ofGain(limitedBy)));
        }
    }

    /** One fixed response cannot stand for these. */
    private boolean needsLiveVoice() {
        return sound.patch().second() != null || sound.patch().effects().shimmer() > 0;
    }

    private Job fixedJob(StereoReader reader, int rate) throws AudioFileException {
        Response response = responseAt(rate);
        return new Job(response.taps().length(), output -> convolve(reader, response, output));
    }

    private Job liveJob(StereoReader reader, int rate) throws AudioFileException {
        StandaloneVoice lone =
                StandaloneVoice.of(live ? sound.patch() : sound.patch().withEngine(Engine.NON_UNIFORM), rate, warnings);
        Voice voice = lone.voice();
        return new Job(lone.ringSeconds() * rate, output -> {
            TailEnd end = new TailEnd(output);
            Chunks padded = new PaddedInput(chunk -> end.countInput(reader.read(chunk)), Long.MAX_VALUE);
            Chunks input = chunk -> end.isPastInput() && voice.isSilent() ? 0 : padded.read(chunk);
            stream(input, Math.max(1, CHUNK_FRAMES / block) * block, voice, rate, end);
        });
    }

    private Response responseAt(int rate) throws AudioFileException {
        // A caller of the live engine may have changed the response's file since the last time.
        if (live || last == null || last.rate() != rate) {
            last = null;
            convolver = null;
            last = new Response(rate, prepare(rate));
        }
        return last;
    }

    /** A method of its own, so that the recording's memory is free again before the engine is built. */
    private Taps prepare(int rate) throws AudioFileException {
        Recording recording = Recording.load(sound.patch().impulse());
        recording.warnings(sound.patch().recipe().layout()).forEach(warnings);
        recording.inactiveControls(sound.patch().recipe()).forEach(warnings);
        return ImpulseResponse.prepare(recording, sound.patch().recipe(), rate).taps();
    }

    private record Job(double tailFrames, Work work) {}

    private interface Work {
        void writeTo(Output output) throws IOException;
    }

    interface Output {
        void write(float[][] chunk, int frames) throws IOException;
    }

    private void convolve(StereoReader reader, Response response, Output output) throws IOException {
        Taps taps = response.taps();
        if (live) {
            Voice voice = new Voice(sound.patch().engine(), taps, 0, 1, 0);
            Chunks input = new PaddedInput(reader::read, taps.length() - 1L + voice.latency());
            stream(input, Math.max(1, CHUNK_FRAMES / block) * block, voice, response.rate(), output);
            return;
        }
        if (convolver == null || !convolver.suits(taps, reader.frames())) {
            convolver = new BlockConvolver(taps, reader.frames());
        }
        float sendGain = (float) Decibels.toGain(sound.mix().inputGainDb());
        try (Lookahead ahead = new Lookahead(new PaddedInput(reader::read, taps.length() - 1), convolver, sendGain)) {
            stream(ahead, convolver.blockFrames(), new Voice(ahead, taps, 0, 1, 0), response.rate(), output);
        }
    }

    private void stream(Chunks input, int chunkFrames, Voice voice, int rate, Output output) throws IOException {
        Meters meters = new Meters();
        EffectChain chain = new EffectChain(rate, controls, meters, voice.latency());
        chain.play(voice, null);
        float[][] chunk = new float[2][chunkFrames];
        float[][] piece = new float[2][block];
        long fed = 0;
        for (int frames = input.read(chunk); frames > 0; frames = input.read(chunk)) {
            int kept = 0;
            for (int at = 0; at < frames; at += block) {
                int count = Math.min(block, frames - at);
                copy(chunk, at, piece, 0, count);
                chain.process(piece[0], piece[1], count);
                // The meter reads ahead of the limiter.
                float unlimited = Math.max(
                        meters.output().take(Taps.LEFT), meters.output().take(Taps.RIGHT));
                if (unlimited > 1) {
                    limitedBy = Math.max(limitedBy, unlimited / Samples.peak(piece, 0, count));
                }
                int early = (int) Math.max(0, Math.min(count, voice.latency() - fed));
                copy(piece, early, chunk, kept, count - early);
                kept += count - early;
                fed += count;
            }
            output.write(chunk, kept);
            if (Thread.interrupted()) {
                throw new InterruptedIOException("stopped");
            }
        }
    }

    private static void copy(float[][] from, int fromFrame, float[][] to, int toFrame, int frames) {
        System.arraycopy(from[0], fromFrame, to[0], toFrame, frames);
        System.arraycopy(from[1], fromFrame, to[1], toFrame, frames);
    }
}
