package apse.app.record;

import apse.app.play.Feed;
import apse.app.play.Sources;
import apse.app.play.Transport;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.RoundTrip;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileNames;
import apse.app.store.WholeFile;
import apse.dsp.Decibels;
import apse.effect.Controls;
import apse.effect.port.SignalProbe;
import apse.effect.port.ThresholdProbe;
import apse.impulse.capture.CaptureException;
import apse.impulse.capture.Chirp;
import apse.impulse.capture.FreeRecording;
import apse.impulse.capture.Sweep;
import apse.impulse.capture.Take;
import apse.log.Log;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes impulse responses from the input, and measures the round trip. One job runs at a time, in the background. */
public final class Capture implements AutoCloseable {
    private static final double LONGEST_RECORDING_SECONDS = 60;
    private static final double CHECK_SWEEP_SECONDS = 1.5;
    private static final double CHECK_TAIL_SECONDS = 0.5;

    /** The peak of a level check should lie between these: clear of the noise, and of a resonance that clips. */
    private static final double QUIETEST_PEAK_DB = -36;

    private static final double LOUDEST_PEAK_DB = -3;

    private static final String COMMENT = "Captured with Apse; format version 1";

    public enum Step {
        IDLE,
        OPENING,
        /** Waiting for the sound to pass the threshold. */
        ARMED,
        RECORDING,
        PLAYING,
        COMPUTING,
        /** Showing the input, and keeping nothing of it. */
        LISTENING
    }

    public enum Task {
        IMPULSE,
        ROUND_TRIP
    }

    /** The result is what the last job had to say. */
    public record State(
            Task task, Step step, double progress, @Nullable Notice result) {}

    public record SweepPlan(double sweepSeconds, double tailSeconds, double levelDb) {
        Sweep at(int rate) {
            return new Sweep(rate, sweepSeconds, tailSeconds, levelDb);
        }
    }

    private interface Job {
        Notice run(ProbeRun run) throws ProbeRun.Failure, CaptureException, IOException;
    }

    private final Path folder;
    private final Transport transport;
    private final Sources sources;
    private final Controls controls;
    private final Supplier<Predicate<Path>> loaders;
    private final Worker worker;
    private final Watched<State> state = new Watched<>(new State(Task.IMPULSE, Step.IDLE, 0, null));
    private final Watched<Trace> trace = new Watched<>(Trace.NONE);
    private final AtomicReference<@Nullable ProbeRun> running = new AtomicReference<>();

    public Capture(
            Path folder,
            Transport transport,
            Sources sources,
            Controls controls,
            Consumer<Path> onSaved,
            Notices notices) {
        this(
                folder,
                transport,
                sources,
                controls,
                () -> file -> {
                    onSaved.accept(file);
                    return true;
                },
                notices);
    }

    /** As a capture starts, {@code loaders} gives what will take its file and say whether that is loaded. */
    public Capture(
            Path folder,
            Transport transport,
            Sources sources,
            Controls controls,
            Supplier<Predicate<Path>> loaders,
            Notices notices) {
        this.folder = folder;
        this.transport = transport;
        this.sources = sources;
        this.controls = controls;
        this.loaders = loaders;
        worker = new Worker("capture", notices);
    }

    public Watched<State> state() {
        return state;
    }

    /** The input while a job listens, and afterwards the take, if it made one. */
    public Watched<Trace> trace() {
        return trace;
    }

    /** Opens the input and only traces it, until it is cancelled, so that a threshold can be chosen by eye. */
    public void listen() {
        start(Task.IMPULSE, run -> {
            run.run(rate -> new ThresholdProbe(rate, Double.POSITIVE_INFINITY, 1), progress -> show(Step.LISTENING, 0));
            throw new CancellationException();
        });
    }

    public void recordSound(String name, double thresholdDb) {
        Predicate<Path> loader = loaders.get();
        start(Task.IMPULSE, run -> {
            ProbeRun.Heard heard = run.run(
                    rate -> new ThresholdProbe(rate, thresholdDb, LONGEST_RECORDING_SECONDS),
                    progress -> show(progress == 0 ? Step.ARMED : Step.RECORDING, progress));
            show(Step.COMPUTING, 1);
            return save(name, FreeRecording.finish(heard.sides(), heard.stream().rate()), heard, loader);
        });
    }

    public void checkLevel(double levelDb) {
        start(Task.IMPULSE, run -> {
            SweepPlan brief = new SweepPlan(CHECK_SWEEP_SECONDS, CHECK_TAIL_SECONDS, levelDb);
            double peak = Decibels.ofGain(
                    peakOf(play(run, rate -> brief.at(rate).signal()).sides()));
            String reading = String.format(Locale.ROOT, "The input peaked at %.0f dB. ", peak);
            if (peak < QUIETEST_PEAK_DB) {
                return warning((peak == Decibels.FLOOR ? "The input was silent. " : reading)
                        + "Check the cables, or turn the speaker or the input up.");
            }
            return peak > LOUDEST_PEAK_DB
                    ? warning(reading + "Turn the sweep or the input down, or it will clip.")
                    : news(reading + "That is a good level.");
        });
    }

    public void measureSweep(String name, SweepPlan plan) {
        Predicate<Path> loader = loaders.get();
        start(Task.IMPULSE, run -> {
            ProbeRun.Heard heard = play(run, rate -> plan.at(rate).signal());
            show(Step.COMPUTING, 1);
            return save(
                    name,
                    plan.at(heard.stream().rate()).deconvolve(heard.sides(), transport.measuredRoundTrip()),
                    heard,
                    loader);
        });
    }

    /** Turns the source off for good, since a live input would howl through the cable. */
    public void measureRoundTrip() {
        sources.play(Feed.OFF);
        start(Task.ROUND_TRIP, run -> {
            ProbeRun.Heard heard = play(run, rate -> new Chirp(rate).signal());
            Chirp chirp = new Chirp(heard.stream().rate());
            int frames = Stream.of(heard.sides())
                    .flatMapToInt(side -> chirp.delayIn(side).stream())
                    .findFirst()
                    .orElseThrow(
                            () -> new ProbeRun.Failure(
                                    "The chirp did not come back. Connect an output to the input with a cable, and turn both up."));
            if (heard.damaged()) {
                throw new ProbeRun.Failure("A dropout spoiled the measurement. Try again, or choose a larger buffer.");
            }
            transport
                    .setup()
                    .update(setup -> setup.withMeasured(RoundTrip.of(setup.devices(), heard.stream(), frames)));
            return news(String.format(
                    Locale.ROOT,
                    "The round trip is %.1f ms (%d frames). Unplug the cable before you go live.",
                    1000.0 * frames / heard.stream().rate(),
                    frames));
        });
    }

    /** Ends a recording and keeps it. */
    public void finish() {
        Optional.ofNullable(running.get()).ifPresent(ProbeRun::endEarly);
    }

    public void cancel() {
        Optional.ofNullable(running.get()).ifPresent(ProbeRun::cancel);
    }

    private void start(Task task, Job job) {
        ProbeRun run = new ProbeRun(transport, controls, trace);
        if (!running.compareAndSet(null, run)) {
            return;
        }
        state.set(new State(task, Step.OPENING, 0, null));
        worker.run(() -> {
            Notice result = null;
            try {
                result = job.run(run);
            } catch (ProbeRun.Failure | CaptureException | IOException failure) {
                result = new Notice(Notice.Severity.PROBLEM, String.valueOf(failure.getMessage()), null);
            } finally {
                if (result != null && result.severity() == Notice.Severity.PROBLEM) {
                    Log.problem(result.text());
                }
                running.set(null);
                state.set(new State(task, Step.IDLE, 0, result));
            }
        });
    }

    private ProbeRun.Heard play(ProbeRun run, IntFunction<float[]> signalForRate) throws ProbeRun.Failure {
        return run.run(rate -> new SignalProbe(signalForRate.apply(rate)), progress -> show(Step.PLAYING, progress));
    }

    private void show(Step step, double progress) {
        state.update(old -> new State(old.task(), step, progress, null));
    }

    private Notice save(String name, Take take, ProbeRun.Heard heard, Predicate<Path> loader) throws IOException {
        Path file = FileNames.unused(folder, name, ".wav");
        WholeFile.writeInOwnFolder(file, WavFiles.of(take.channels(), take.rate(), COMMENT));
        trace.set(Trace.of(take));
        boolean loaded = loader.test(file);
        List<String> remarks = new ArrayList<>(take.warnings());
        if (heard.damaged()) {
            remarks.add("There was a dropout during the capture; take it again.");
        }
        String saved = (loaded ? "Saved and loaded " : "Saved ") + file.getFileName() + ". ";
        return remarks.isEmpty() ? news(saved.strip()) : warning(saved + String.join(" ", remarks));
    }

    private static double peakOf(float[][] sides) {
        double peak = 0;
        for (float[] side : sides) {
            for (float sample : side) {
                peak = Math.max(peak, Math.abs(sample));
            }
        }
        return peak;
    }

    private static Notice news(String text) {
        return new Notice(Notice.Severity.NEWS, text, null);
    }

    private static Notice warning(String text) {
        return new Notice(Notice.Severity.WARNING, text, null);
    }

    @Override
    public void close() {
        worker.close();
    }
}
