package apse.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import apse.device.DeviceStatus.State;
import apse.device.javasound.FakeSystem;
import apse.device.stream.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The real threads on simulated lines. */
class AudioConnectionTest {
    private final Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();
    private final FakeSystem system = FakeSystem.threaded();
    private final List<DeviceStatus> statuses = new CopyOnWriteArrayList<>();
    private final List<Integer> preparedRates = new CopyOnWriteArrayList<>();
    private volatile AudioProcessor effect = (left, right, frames) -> {};
    private volatile Runnable preparing = () -> {};
    private volatile float heard;
    private final AudioConnection connection =
            new AudioConnection(this::prepare, statuses::add, backend -> system.driver());

    AudioConnectionTest() {
        system.sink = (frame, left) -> heard = left;
    }

    private AudioProcessor prepare(int rate) {
        preparedRates.add(rate);
        preparing.run();
        return (left, right, frames) -> effect.process(left, right, frames);
    }

    @AfterEach
    void closingLeavesNothing() {
        connection.close();
        until(() -> system.openLines.isEmpty() && ownThreads() == 0);
        assertThat(connection.status().state()).isEqualTo(State.CLOSED);
    }

    @Test
    void fadesInAndOutAndReportsEachChangeOnce() {
        float[] steepest = {0};
        system.sink = (frame, left) -> {
            steepest[0] = Math.max(steepest[0], Math.abs(left - heard));
            heard = left;
        };
        play(request(null, InputChannels.STEREO, 44_100));
        connection.release();
        await(State.CLOSED, "");

        assertThat(heard).isZero();
        assertThat(steepest[0]).isLessThan(0.25f / 100);
        assertThat(statuses)
                .extracting(DeviceStatus::state)
                .containsExactly(State.OPENING, State.RUNNING, State.CLOSED);
        assertThat(statuses.get(1).rate()).isEqualTo(44_100);
        assertThat(preparedRates).containsExactly(44_100);
        assertThat(system.openLines).isEmpty();
        assertThat(connection.dropouts()).isZero();
    }

    @Test
    void theNewestRequestWins() {
        Semaphore gate = new Semaphore(0);
        preparing = gate::acquireUninterruptibly;
        connection.open(request(null, InputChannels.STEREO, 44_100));
        until(gate::hasQueuedThreads);
        connection.open(request(null, InputChannels.STEREO, 88_200));
        connection.open(request(null, InputChannels.STEREO, 96_000));
        gate.release(3);

        await(State.RUNNING, "");
        assertThat(preparedRates).containsExactly(44_100, 96_000);
        assertThat(system.inputsOpened).hasValue(1);
    }

    @Test
    void fiftyChangesLeakNoLineOrThread() {
        for (int change = 1; change <= 50; change++) {
            int rate = 44_000 + change;
            connection.open(request(null, InputChannels.STEREO, rate));
            until(() -> connection.status().rate() == rate);
            assertThat(system.openLines).hasSize(2);
        }
        until(() -> ownThreads() == 2);
    }

    @Test
    void anAbsentInputIsWaitedForAndNeverReplaced() {
        connection.open(request("Synth", InputChannels.STEREO, 0));
        await(State.FAILED, "The input \"Synth\" is not connected");
        assertThat(system.inputsOpened).hasValue(0);

        system.inputs = List.of(new Device("Microphone", 1), new Device("USB Synth", 8));
        await(State.RUNNING, "");
    }

    @Test
    void aDefaultInputThatGoesIsNotReplacedByTheNextDefault() {
        Device synth = new Device("Synth", 2);
        Device microphone = new Device("Microphone", 1);
        system.inputs = List.of(synth, microphone);
        play(request(null, InputChannels.STEREO, 0));
        system.unplugged = true;
        await(State.FAILED, "unplugged");
        int opened = system.inputsOpened.get();

        system.inputs = List.of(microphone);
        system.unplugged = false;
        await(State.FAILED, "The input \"Synth\" is not connected");
        assertThat(system.inputsOpened).hasValue(opened);

        system.inputs = List.of(microphone, synth);
        until(() -> connection.status().state() == State.RUNNING);
    }

    @Test
    void aClosedInputNeedsNoDevice() {
        system.inputs = List.of();
        effect = (left, right, frames) -> Arrays.fill(left, 0.25f);
        play(request("Gone", InputChannels.CLOSED, 0));
        assertThat(system.inputsOpened).hasValue(0);
    }

    @Test
    void aBusyDeviceIsTriedAgainWithoutPreparingTheEffectAgain() {
        system.busy = true;
        connection.open(request(null, InputChannels.STEREO, 0));
        await(State.FAILED, "The output \"Card\" is busy");
        until(() -> system.inputsOpened.get() >= 2);
        system.busy = false;

        await(State.RUNNING, "");
        assertThat(preparedRates).containsExactly(48_000);
        assertThat(system.openLines).hasSize(2);
    }

    @Test
    void soundReturnsAfterAnUnplug() {
        play(request(null, InputChannels.STEREO, 0));
        system.unplugged = true;
        await(State.FAILED, "The input \"Card\" has stopped");
        await(State.FAILED, "There is no sound output");
        heard = 0;
        system.unplugged = false;
        until(() -> heard == 0.25f);
        assertThat(connection.dropouts()).isPositive();
    }

    @Test
    void anExceptionOnTheAudioThreadIsShownAndRecoveredFrom() {
        play(request(null, InputChannels.STEREO, 0));
        AtomicBoolean once = new AtomicBoolean(true);
        effect = (left, right, frames) -> {
            if (once.getAndSet(false)) {
                throw new StackOverflowError("too deep");
            }
        };
        await(State.RUNNING, "restarted after an error: too deep");
        until(() -> heard == 0.25f);
        assertThat(preparedRates).hasSize(2);
    }

    @Test
    void anEffectThatCannotBePreparedIsReported() {
        preparing = () -> {
            throw new OutOfMemoryError("no room");
        };
        connection.open(request(null, InputChannels.STEREO, 0));
        await(State.FAILED, "no room");
        preparing = () -> {};
        await(State.RUNNING, "");
    }

    @Test
    void noEffectIsPreparedWhileAStuckOneMayStillRun() {
        play(request(null, InputChannels.STEREO, 0));
        Semaphore gate = new Semaphore(0);
        effect = (left, right, frames) -> gate.acquireUninterruptibly();
        await(State.FAILED, "stopped responding");
        until(system.openLines::isEmpty);
        connection.open(request(null, InputChannels.STEREO, 44_100));
        until(() -> statuses.get(statuses.size() - 2).state() == State.OPENING);
        assertThat(preparedRates).hasSize(1);

        effect = (left, right, frames) -> {};
        gate.release();
        until(() -> connection.status().rate() == 44_100);
    }

    @Test
    void aDigitallySilentInputGivesAHintUntilItSounds() {
        system.source = (frame, channel) -> 0;
        connection.open(request(null, InputChannels.STEREO, 0));
        await(State.RUNNING, "microphone");
        system.source = (frame, channel) -> 1e-5;
        until(() -> connection.status().message().isEmpty());
    }

    @Test
    void anImpossibleRequestIsRefusedInPlainWords() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new DeviceRequest(Backend.JACK, null, null, InputChannels.STEREO, 0, 63))
                .withMessage("The buffer must be from 64 to 8192 frames, not 63");
        assertThatIllegalArgumentException().isThrownBy(() -> request(null, InputChannels.STEREO, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> new InputChannels(0, 3));
    }

    private static DeviceRequest request(String input, InputChannels channels, int rate) {
        return new DeviceRequest(Backend.JAVA_SOUND, input, null, channels, rate, 128);
    }

    private void play(DeviceRequest request) {
        connection.open(request);
        await(State.RUNNING, "");
        until(() -> heard == 0.25f);
    }

    private void await(State state, String words) {
        until(() -> statuses.stream()
                .anyMatch(status -> status.state() == state && status.message().contains(words)));
    }

    private void until(BooleanSupplier condition) {
        for (int waited = 0; !condition.getAsBoolean(); waited++) {
            assertThat(waited).as("milliseconds waited, with %s", statuses).isLessThan(20_000);
            Threads.sleep(1);
        }
    }

    private long ownThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread ->
                        !earlierThreads.contains(thread) && thread.getName().startsWith("apse-"))
                .count();
    }
}
