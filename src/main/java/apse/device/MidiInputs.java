package apse.device;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequencer;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.spi.MidiDeviceProvider;

/** Listens on the system's MIDI input ports, and follows ports that come and go. */
public final class MidiInputs implements AutoCloseable {
    /**
     * Java announces no change of ports, so they are listed again this often. On Windows only a look while a port is
     * away shows that it was replugged.
     */
    private static final long SCAN_NANOS = File.separatorChar == '\\' ? 200_000_000 : 1_000_000_000;

    private static final long CLOSE_MILLIS = 1000;

    private final MidiListener listener;
    private final Supplier<List<MidiDevice>> ports;
    private final Predicate<String> wanted;
    private final Consumer<List<String>> listed;
    private final MidiNodes nodes;
    private final long scanNanos;
    private final Set<MidiDevice> opened = new HashSet<>();
    private final Set<MidiDevice> refused = new HashSet<>();
    private final Thread scanner;
    private volatile boolean closed;

    /** Listens on every port. Returns at once; the ports are opened in the background. */
    public MidiInputs(MidiListener listener) {
        this(listener, port -> true, names -> {});
    }

    /**
     * Listens on the ports with a wanted name, and leaves the others free: most systems give a port to one program only.
     *
     * @param listed is told the names of all ports, each time that they are listed
     */
    public MidiInputs(MidiListener listener, Predicate<String> wanted, Consumer<List<String>> listed) {
        this(listener, wanted, listed, new SystemPorts(), new MidiNodes(Path.of("/dev/snd")), SCAN_NANOS);
    }

    MidiInputs(
            MidiListener listener,
            Predicate<String> wanted,
            Consumer<List<String>> listed,
            Supplier<List<MidiDevice>> ports,
            MidiNodes nodes,
            long scanNanos) {
        this.wanted = wanted;
        this.listed = listed;
        this.listener = listener;
        this.ports = ports;
        this.nodes = nodes;
        this.scanNanos = scanNanos;
        scanner = new Thread(this::follow, "apse-midi");
        scanner.setDaemon(true);
        scanner.start();
    }

    public static List<String> names() {
        return new SystemPorts().get().stream().map(MidiInputs::name).toList();
    }

    /** Other ports are wanted now. */
    public void lookAgain() {
        LockSupport.unpark(scanner);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(scanner);
        try {
            scanner.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() {
        try {
            while (!closed) {
                scan();
                LockSupport.parkNanos(scanNanos);
            }
        } finally {
            opened.forEach(MidiDevice::close);
        }
    }

    /** Ports are told apart as objects, since two keyboards of one model share a name. */
    private void scan() {
        boolean replugged = nodes.takeReplacement();
        List<MidiDevice> all = ports.get();
        listed.accept(all.stream().map(MidiInputs::name).distinct().toList());
        List<MidiDevice> present =
                all.stream().filter(port -> wanted.test(name(port))).toList();
        for (MidiDevice port : List.copyOf(opened)) {
            if (replugged || !present.contains(port) || !port.isOpen()) {
                opened.remove(port);
                port.close();
            }
        }
        refused.retainAll(present);
        present.stream().filter(port -> !opened.contains(port)).forEach(this::open);
    }

    private void open(MidiDevice port) {
        try {
            port.open();
            port.getTransmitter().setReceiver(new Forwarder(name(port)));
            opened.add(port);
            refused.remove(port);
        } catch (MidiUnavailableException | RuntimeException e) {
            port.close();
            if (refused.add(port)) {
                String cause = e.getMessage() == null ? "another program may be using it" : e.getMessage();
                listener.problem("The MIDI port \"" + name(port) + "\" cannot be opened: " + cause);
            }
        }
    }

    private static String name(MidiDevice port) {
        return port.getDeviceInfo().getName();
    }

    /** Keeps its providers: {@code MidiSystem} would search the class path for them at every scan. */
    private static final class SystemPorts implements Supplier<List<MidiDevice>> {
        private final Iterable<MidiDeviceProvider> providers = ServiceLoader.load(MidiDeviceProvider.class);

        /** Java's own sequencer and synthesizer, which would be built anew each time that they are asked for. */
        private final Set<MidiDevice.Info> software = new HashSet<>();

        @Override
        public List<MidiDevice> get() {
            List<MidiDevice> ports = new ArrayList<>();
            for (MidiDeviceProvider provider : providers) {
                for (MidiDevice.Info info : provider.getDeviceInfo()) {
                    if (!software.contains(info)) {
                        addIfInput(provider, info, ports);
                    }
                }
            }
            return ports;
        }

        private void addIfInput(MidiDeviceProvider provider, MidiDevice.Info info, List<MidiDevice> ports) {
            try {
                MidiDevice device = provider.getDevice(info);
                if (device instanceof Sequencer || device instanceof Synthesizer) {
                    software.add(info);
                } else if (device.getMaxTransmitters() != 0) {
                    ports.add(device);
                }
            } catch (IllegalArgumentException e) {
                // Unplugged between being listed and being asked for.
            }
        }
    }

    private final class Forwarder implements Receiver {
        private final String port;

        Forwarder(String port) {
            this.port = port;
        }

        @Override
        public void send(MidiMessage message, long timeStamp) {
            if (!closed && message instanceof ShortMessage event) {
                listener.message(
                        new MidiEvent(port, event.getStatus(), event.getData1(), event.getData2(), System.nanoTime()));
            }
        }

        @Override
        public void close() {}
    }
}
