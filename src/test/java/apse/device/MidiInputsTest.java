package apse.device;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.stream.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Transmitter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MidiInputsTest implements MidiListener {
    private final List<MidiDevice> ports = new CopyOnWriteArrayList<>();
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final AtomicInteger scans = new AtomicInteger();
    private volatile boolean wanted = true;
    private volatile List<String> listed;
    private MidiInputs inputs;

    @TempDir
    private Path nodes;

    @BeforeEach
    void open() {
        inputs = new MidiInputs(
                this, name -> wanted, names -> listed = names, this::scan, new MidiNodes(nodes), 1_000_000);
    }

    @AfterEach
    void close() {
        inputs.close();
        assertThat(ports).noneMatch(MidiDevice::isOpen);
    }

    @Test
    void passesOnControllersAndProgramsOnly() throws InvalidMidiDataException {
        Port port = plugIn(new Port());
        port.receiver.send(new ShortMessage(ShortMessage.NOTE_ON, 0, 60, 100), -1);
        port.receiver.send(new ShortMessage(ShortMessage.TIMING_CLOCK), -1);
        port.receiver.send(new SysexMessage(new byte[] {(byte) 0xf0, 1, (byte) 0xf7}, 3), -1);
        port.receiver.send(new ShortMessage(ShortMessage.CONTROL_CHANGE, 15, 74, 127), -1);
        port.receiver.send(new ShortMessage(ShortMessage.PROGRAM_CHANGE, 2, 9, 0), -1);
        assertThat(events).containsExactly("control 15 74 127", "program 2 9");
    }

    @Test
    void followsPortsOfTheSameNameAsTheyComeAndGo() {
        Port first = plugIn(new Port());
        Port second = plugIn(new Port());
        ports.remove(first);
        awaitScans();
        assertThat(first.isOpen()).isFalse();
        assertThat(second.isOpen()).isTrue();
        assertThat(plugIn(first).isOpen()).isTrue();
    }

    @Test
    void aPortThatIsRepluggedBetweenTwoLooksIsOpenedAgain() throws IOException {
        Path node = Files.createFile(nodes.resolve("midiC1D0"));
        Port port = plugIn(new Port());
        Receiver first = port.receiver;
        Files.createFile(nodes.resolve("midiC2D0"));
        awaitScans();
        assertThat(port.receiver).as("another keyboard disturbs nothing").isSameAs(first);

        Files.move(Files.createFile(nodes.resolve("new")), node, StandardCopyOption.ATOMIC_MOVE);
        awaitScans();

        assertThat(port.receiver).isNotSameAs(first);
        assertThat(port.isOpen()).isTrue();
    }

    @Test
    void aPortIsListedButLeftFreeUnlessItIsWanted() {
        wanted = false;
        Port port = plugIn(new Port());
        assertThat(listed).containsExactly("Keys");
        assertThat(port.isOpen()).isFalse();
        wanted = true;
        awaitScans();
        assertThat(port.isOpen()).isTrue();
        wanted = false;
        awaitScans();
        assertThat(port.isOpen()).isFalse();
    }

    @Test
    void aBusyPortIsReportedOnceAndOpenedWhenItIsFree() {
        Port busy = new Port();
        busy.busy = true;
        plugIn(busy);
        assertThat(plugIn(new Port()).isOpen()).isTrue();
        assertThat(events).containsExactly("The MIDI port \"Keys\" cannot be opened: in use");

        busy.busy = false;
        awaitScans();
        assertThat(busy.isOpen()).isTrue();
    }

    @Test
    void javasOwnSequencerAndSynthesizerAreNoPorts() {
        assertThat(MidiInputs.names()).doesNotContain("Real Time Sequencer", "Gervill");
    }

    private List<MidiDevice> scan() {
        scans.incrementAndGet();
        return List.copyOf(ports);
    }

    private Port plugIn(Port port) {
        ports.add(port);
        awaitScans();
        return port;
    }

    private void awaitScans() {
        for (int enough = scans.get() + 3; scans.get() < enough; ) {
            Threads.sleep(1);
        }
    }

    @Override
    public void controlChange(int channel, int controller, int value) {
        events.add("control " + channel + " " + controller + " " + value);
    }

    @Override
    public void programChange(int channel, int program) {
        events.add("program " + channel + " " + program);
    }

    @Override
    public void problem(String message) {
        events.add(message);
    }

    private static final class Port implements MidiDevice, Transmitter {
        volatile boolean busy;
        volatile boolean open;
        volatile Receiver receiver;

        @Override
        public Info getDeviceInfo() {
            return new Info("Keys", "", "", "") {};
        }

        @Override
        public void open() throws MidiUnavailableException {
            if (busy) {
                throw new MidiUnavailableException("in use");
            }
            open = true;
        }

        @Override
        public void close() {
            open = false;
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public Transmitter getTransmitter() {
            return this;
        }

        @Override
        public void setReceiver(Receiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public Receiver getReceiver() {
            return receiver;
        }

        @Override
        public long getMicrosecondPosition() {
            return -1;
        }

        @Override
        public int getMaxReceivers() {
            return 0;
        }

        @Override
        public int getMaxTransmitters() {
            return -1;
        }

        @Override
        public List<Receiver> getReceivers() {
            return List.of();
        }

        @Override
        public List<Transmitter> getTransmitters() {
            return List.of(this);
        }
    }
}
