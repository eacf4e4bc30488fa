package apse.app.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.log.Entry;
import apse.log.Log;
import apse.testing.Eventually;
import apse.testing.Gate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WorkerTest {
    private final List<Notice> shown = new CopyOnWriteArrayList<>();
    private final Worker worker = new Worker("test", new Notices(shown::add));

    @AfterEach
    void stop() {
        worker.close();
        Log.keepIn(null);
    }

    static Stream<Error> errors() {
        return Stream.of(
                new StackOverflowError(),
                new NoClassDefFoundError("gone"),
                new AssertionError(),
                new OutOfMemoryError());
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorIsShownAndLoggedOnceWithItsTraceAndTheRepeatGoesOn(Error error, @TempDir Path logs) {
        Log.keepIn(logs.resolve("apse.log"));
        AtomicInteger runs = new AtomicInteger();

        worker.repeat(
                () -> {
                    runs.incrementAndGet();
                    throw error;
                },
                Duration.ofMillis(1));

        Eventually.holds("it has run again and again", () -> runs.get() > 3);
        worker.close();
        assertThat(shown.get(0).text()).contains(error.getClass().getName());
        assertThat(Log.read()).singleElement().satisfies(entry -> {
            assertThat(entry.level()).isEqualTo(Entry.Level.FAULT);
            assertThat(String.join("\n", entry.trace())).contains("apse-test", "WorkerTest.errors");
        });
    }

    @Test
    void aFaultInShowingAFaultDoesNotEndTheRepeat() {
        AtomicInteger runs = new AtomicInteger();
        try (Worker unlucky = new Worker("unlucky", new Notices(notice -> {
            throw new AssertionError("the banner");
        }))) {
            unlucky.repeat(
                    () -> {
                        throw new IllegalStateException("run " + runs.incrementAndGet());
                    },
                    Duration.ofMillis(1));

            Eventually.holds("it has run again and again", () -> runs.get() > 3);
        }
    }

    @Test
    void awaitGivesTheResultOrTheFaultAndMayBeNested() {
        assertThat(worker.await(() -> worker.await(() -> Thread.currentThread().getName())))
                .isEqualTo("apse-test");
        assertThatThrownBy(() -> worker.await(() -> Integer.valueOf("x"))).isInstanceOf(NumberFormatException.class);
        assertThat(shown).isEmpty();
    }

    @Test
    void closingFreesThoseWhoWait() throws InterruptedException {
        Gate gate = new Gate();
        worker.run(gate::pass);
        gate.awaitArrival();
        AtomicReference<Throwable> outcome = new AtomicReference<>();
        Thread waiter = new Thread(() -> worker.await(() -> 1));
        waiter.setUncaughtExceptionHandler((thread, thrown) -> outcome.set(thrown));
        waiter.start();
        Eventually.holds("it waits", () -> waiter.getState() == Thread.State.WAITING);

        worker.close();
        waiter.join();

        assertThat(outcome.get()).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> worker.await(() -> 1)).isInstanceOf(CancellationException.class);
    }
}
