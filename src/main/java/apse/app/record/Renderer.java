package apse.app.record;

import apse.app.play.StereoReader;
import apse.app.state.Sound;
import apse.app.store.WholeFile;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.audiofile.WavWriter;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.effect.Voice;
import apse.effect.port.Source;
import apse.engine.Taps;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Runs a file through the effect chain, a block at a time, with the whole response whatever the engine. */
public final class Renderer {
    private static final int CHUNK_FRAMES = 1 << 14;

    private final Sound sound;
    private final Controls controls = new Controls();
    private final int block;
    private final Consumer<String> warnings;

    /** The chain is called with {@code block} frames at a time. */
    public Renderer(Sound sound, int block, Consumer<String> warnings) {
        this.sound = sound;
        this.block = block;
        this.warnings = warnings;
        sound.mix().applyTo(controls);
        controls.setEffects(sound.patch().effects(), sound.patch().effects());
    }

    public Controls controls() {
        return controls;
    }

    /**
     * Writes the input and its whole tail, without the engine's latency. The output appears whole or not at all, also
     * when the thread is interrupted. {@code progress} is told the share done.
     */
    public void render(Path input, Path output, DoubleConsumer progress) throws IOException {
        try (StereoReader reader = new StereoReader(AudioLocation.of(input))) {
            int rate = (int) Math.round(reader.rate());
            Taps taps = prepare(rate);
            WavFiles.protect(input, output, "the input");
            WavFiles.protectImpulse(sound.patch().impulse(), output);
            WholeFile.write(output, path -> {
                try (WavWriter writer = WavWriter.create(path, 2, rate)) {
                    stream(reader, taps, rate, writer, progress);
                }
            });
            reader.warnings().forEach(warnings);
        }
    }

    /** A method of its own, so that the recording's memory is free again before the engine is built. */
    private Taps prepare(int rate) throws AudioFileException {
        Recording recording = Recording.load(sound.patch().impulse());
        recording.warnings(sound.patch().recipe().layout()).forEach(warnings);
        return ImpulseResponse.prepare(recording, sound.patch().recipe(), rate).taps();
    }

    private void stream(StereoReader reader, Taps taps, int rate, WavWriter writer, DoubleConsumer progress)
            throws IOException {
        Voice voice = new Voice(sound.patch().engine(), taps, 0, 1, 0);
        EffectChain chain = new EffectChain(rate, controls, new Meters(), voice.latency());
        chain.play(voice, null);

        long silenceToFeed = (long) taps.length() - 1 + voice.latency();
        double total = Math.max(0, reader.frames()) + (double) silenceToFeed;
        float[][] chunk = new float[2][Math.max(1, CHUNK_FRAMES / block) * block];
        float[][] piece = new float[2][block];
        long fed = 0;
        while (true) {
            if (Thread.interrupted()) {
                throw new InterruptedIOException("stopped");
            }
            int frames = reader.read(chunk);
            if (frames == 0) {
                frames = (int) Math.min(chunk[0].length, silenceToFeed);
                silenceToFeed -= frames;
                Source.SILENCE.fill(chunk[0], chunk[1], frames);
            }
            if (frames == 0) {
                return;
            }
            int kept = 0;
            for (int at = 0; at < frames; at += block) {
                int count = Math.min(block, frames - at);
                copy(chunk, at, piece, 0, count);
                chain.process(piece[0], piece[1], count);
                int early = (int) Math.max(0, Math.min(count, voice.latency() - fed));
                copy(piece, early, chunk, kept, count - early);
                kept += count - early;
                fed += count;
            }
            writer.write(chunk, kept);
            progress.accept(Math.min(1, fed / total));
        }
    }

    private static void copy(float[][] from, int fromFrame, float[][] to, int toFrame, int frames) {
        System.arraycopy(from[0], fromFrame, to[0], toFrame, frames);
        System.arraycopy(from[1], fromFrame, to[1], toFrame, frames);
    }
}
