package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.room;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Worker;
import apse.dsp.SlabPool;
import apse.impulse.Workbench;
import apse.testing.Allocations;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadingTest {
    @TempDir
    Path home;

    /** A picked file tells its room once it has been read, which is before the slow work. */
    private static void inTheMiddleOfTheNextPick(Slot slot, Runnable newer) {
        AtomicBoolean once = new AtomicBoolean();
        slot.room().watch(() -> {
            if (!once.getAndSet(true)) {
                newer.run();
            }
        });
    }

    @Test
    void aNewerRequestCancelsOneThatIsUnderWay() {
        Patch light = room(home, 1, 0.3);
        Patch heavy = Control.FLATTEN.set(Control.DECAY_TIME.set(room(home, 2, 1), 60), 100);
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.5))) {
            List<Patch> heard = new CopyOnWriteArrayList<>();
            played.slot
                    .prepared()
                    .watch(() ->
                            heard.add(played.slot.prepared().get().orElseThrow().patch()));
            inTheMiddleOfTheNextPick(played.slot, () -> played.slot.load(light));

            played.slot.claim().pick(old -> heavy, () -> heard.add(heavy));
            played.settle();

            assertThat(heard).containsOnly(light);
            assertThat(played.notices).isEmpty();
        }
    }

    @Test
    void aRequestThatHadToGiveWayToTheOtherSlotsStillArrives() {
        Patch forA = room(home, 1, 0.3);
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.5))) {
            Slot b = played.rack.slot(Side.B);
            played.rack.comparing().set(true);
            played.settle();
            AtomicBoolean arrived = new AtomicBoolean();
            inTheMiddleOfTheNextPick(b, () -> b.load(forA));
            try (var busy = played.stall()) {
                played.slot.load(forA, () -> arrived.set(true));
                b.claim().pick(old -> room(home, 2, 1), () -> {});
                busy.open();
            }
            played.settle();

            assertThat(arrived).isTrue();
            assertThat(List.of(played.slot, b))
                    .allMatch(
                            slot -> slot.prepared().get().orElseThrow().patch().equals(forA));
        }
    }

    @Test
    void aRoomWhoseEngineCannotBeBuiltIsNotReportedToPlay() {
        Patch first = room(home, 1, 0.3);
        Patch second = room(home, 2, 0.3);
        List<Notice> notices = new ArrayList<>();
        Notices board = new Notices(notices::add);
        Slot slot = new Slot(Side.A, first, () -> {}, board);
        Workbench workbench = new Workbench();
        SlabPool pool = new SlabPool(0);
        try (Worker worker = new Worker("loader", board);
                Standby standby = new Standby(slot.patch(), () -> RATE, () -> 0, workbench, pool, board)) {
            SlotUpdate update = new SlotUpdate(
                    slot, workbench, pool, standby, new EngineMemory(standby, pool, worker), board, System::nanoTime);
            assertThat(update.loadWithoutEngine(RATE)).isEmpty();
            slot.load(second);

            VoicePlan plan = VoicePlan.of(update.load(RATE, UnaryOperator.identity(), first), 0, 1);
            update.build(
                    List.of(new VoicePlan(plan.response(), 0, plan.engine(), 0, plan.limitedBy(), null, 0, false, 1)),
                    1,
                    false,
                    first);

            assertThat(update.succeed()).isEmpty();
            assertThat(slot.prepared().get().orElseThrow().patch()).isEqualTo(first);
            assertThat(slot.patch().get()).isEqualTo(first);
            assertThat(notices)
                    .singleElement()
                    .matches(notice -> notice.text().startsWith(second.impulse().name()));
        }
    }

    /** The samples alone are 4 MB, and an engine several times that. */
    @ParameterizedTest
    @CsvSource({"SIZE, 100", "DECAY_TIME, 7", "END, 90", "FLATTEN, 50", "WIDTH, 10", "HIGH_CUT, 5000"})
    void aStepOfAKnobUsesTheMemoryOfTheStepsBefore(Control control, double value) {
        float[] noise = Signals.noise(RATE / 20, 0.1, 1);
        try (PlayedRack played = new PlayedRack(room(home, 2, 7.5))) {
            AtomicReference<Thread> loader = new AtomicReference<>();
            played.rack.await(() -> loader.set(Thread.currentThread()));
            long fewest = Long.MAX_VALUE;
            for (int step = 0; step < 12 && fewest > 2 << 20; step++) {
                double next = value + step % 2;
                played.play(noise);
                fewest = Math.min(fewest, Allocations.bytes(loader.get(), () -> played.turn(control, next + 1)));
            }
            assertThat(fewest).isBetween(1L, 2L << 20);
        }
    }
}
