package apse.app.slot;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UndoHistoryTest {
    private static UndoHistory.Heard turned(int degrees) {
        return new UndoHistory.Heard(
                new Sound(Patch.of(AudioLocation.of(Path.of("hall.wav"))).withTurn(degrees), Mix.DEFAULT), null);
    }

    @Test
    void aGestureEndsWithAnotherControlOrAPause() {
        AtomicLong nanos = new AtomicLong();
        UndoHistory history = new UndoHistory(nanos::get);
        history.remember("size", turned(1));
        history.remember("size", turned(2));
        history.remember("width", turned(3));
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(2));
        history.remember("width", turned(4));
        history.remember("width", turned(5));

        assertThat(Stream.generate(() -> history.undo(turned(6))).limit(4).flatMap(Optional::stream))
                .containsExactly(turned(4), turned(3), turned(1));
        assertThat(history.canUndo().get()).isFalse();
    }
}
