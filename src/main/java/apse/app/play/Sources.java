package apse.app.play;

import static java.util.Objects.requireNonNull;

import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.effect.EffectChain;
import apse.effect.port.Loop;
import apse.effect.port.Source;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the chain fed with what the musician chose. The demo and the loop are made in the background. */
public final class Sources implements AutoCloseable {
    private record Choice(Feed feed, @Nullable AudioLocation loop, EffectChain chain) {}

    private record LoadedLoop(AudioLocation location, int rate, Loop sound) {}

    private final Watched<Feed> feed = new Watched<>(Feed.OFF);
    private final Watched<Optional<AudioLocation>> loopFile;
    private final DemoSynth synth = new DemoSynth();
    private final Notices notices;
    private final Worker worker;
    private @Nullable Choice choice;
    private int requests;
    private volatile @Nullable LoadedLoop loaded;
    private volatile long startedNanos;

    public Sources(@Nullable AudioLocation loop, Notices notices) {
        this.notices = notices;
        loopFile = new Watched<>(Optional.ofNullable(loop));
        worker = new Worker("source", notices);
    }

    public Watched<Feed> feed() {
        return feed;
    }

    public Watched<Optional<AudioLocation>> loopFile() {
        return loopFile;
    }

    /** What {@link Feed#DEMO} plays. */
    public DemoSynth synth() {
        return synth;
    }

    public synchronized void play(Feed next) {
        requests++;
        if (next != Feed.DEMO) {
            synth.stop();
        }
        feed.set(next == Feed.LOOP && loopFile.get().isEmpty() ? Feed.OFF : next);
        if (choice != null) {
            attach(choice.chain());
        }
    }

    public synchronized void toggle(Feed wanted) {
        play(feed.get() == wanted ? Feed.OFF : wanted);
    }

    /** Plays this file once it has been read. Until then, and if that fails, the present source goes on. */
    public synchronized void loop(AudioLocation location, int rate) {
        int request = ++requests;
        Runnable outdateProblems = notices.attempt();
        worker.run(() -> {
            if (read(location, rate) != null) {
                outdateProblems.run();
                startLoop(location, request);
            }
        });
    }

    private synchronized void startLoop(AudioLocation location, int request) {
        if (request == requests) {
            loopFile.set(Optional.of(location));
            play(Feed.LOOP);
        }
    }

    /** When sound last started to flow into the effect, by {@link System#nanoTime()}. */
    public long startedNanos() {
        return startedNanos;
    }

    synchronized void attach(EffectChain chain) {
        Choice next = new Choice(feed.get(), loopFile.get().orElse(null), chain);
        if (choice == null || choice.feed() == Feed.OFF || choice.chain() != chain) {
            startedNanos = System.nanoTime();
        }
        if (next.equals(choice)) {
            return;
        }
        choice = next;
        chain.setSource(next.feed() == Feed.INPUT ? Source.INPUT : Source.SILENCE);
        if (next.feed() == Feed.DEMO) {
            worker.runNewest(() -> deliver(next, synth.sourceAt(chain.rate())));
        } else if (next.feed() == Feed.LOOP) {
            worker.runNewest(() -> deliver(next, loopFor(requireNonNull(next.loop()), chain.rate())));
        }
    }

    private synchronized void deliver(Choice madeFor, @Nullable Source sound) {
        if (feed.get() != Feed.DEMO) {
            // It may have been stopped while it was being made.
            synth.stop();
        }
        if (!madeFor.equals(choice)) {
            return;
        }
        if (sound == null) {
            loopFile.set(Optional.empty());
            play(Feed.OFF);
        } else {
            madeFor.chain().setSource(sound);
        }
    }

    private @Nullable Loop loopFor(AudioLocation location, int rate) {
        LoadedLoop last = loaded;
        return last != null && last.location().equals(location) && last.rate() == rate
                ? last.sound()
                : read(location, rate);
    }

    private @Nullable Loop read(AudioLocation location, int rate) {
        try {
            Loop sound = LoopFile.read(location, rate, notices::warning);
            loaded = new LoadedLoop(location, rate, sound);
            return sound;
        } catch (IOException failure) {
            notices.problem(failure);
            return null;
        }
    }

    @Override
    public void close() {
        worker.close();
    }
}
