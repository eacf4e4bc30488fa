package apse.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The virtual card on a private PipeWire desktop under WirePlumber, with PipeWire as the default ALSA device. Its
 * default source is {@code interface}, its other source {@code microphone}, and its sink {@code desk} has four channels.
 */
public final class VirtualDesktop extends VirtualCard {
    /** The longest that the card's sockets can take. */
    public static final int QUANTUM = 1024;

    private static final String NODE = "{ factory.name=support.null-audio-sink node.name=%s node.description=\"%s\""
            + " media.class=%s audio.position=[ %s ] priority.session=%d object.linger=true }";
    private static final String SOURCE = "Audio/Source/Virtual";
    /** WirePlumber 0.4 and 0.5 are each told to leave this computer's real devices alone. */
    private static final Map<String, String> SETUP = Map.of(
            "alsa/asoundrc",
            "pcm.!default { type pipewire }",
            "wireplumber/main.lua.d/90-enable-all.lua",
            "load_module('metadata') default_access.enable() device_defaults.enable()",
            "wireplumber/bluetooth.lua.d/90-enable-all.lua",
            "",
            "wireplumber/wireplumber.conf.d/test.conf",
            "wireplumber.profiles = { main = { hardware.audio = disabled hardware.bluetooth = disabled"
                    + " hardware.video-capture = disabled } }");

    private Process sessionManager;

    private VirtualDesktop() throws IOException {}

    /** Skips the test where PipeWire is missing, unless {@code CI} is {@code true}. */
    public static VirtualDesktop start() throws IOException {
        List.of("pipewire", "wireplumber", "pw-jack", "dbus-daemon", "jack_midiseq")
                .forEach(VirtualCard::require);
        VirtualDesktop desktop = new VirtualDesktop();
        try {
            for (Map.Entry<String, String> file : SETUP.entrySet()) {
                desktop.write(file.getKey(), file.getValue());
            }
            desktop.copyStockSetup();
            desktop.launchLogged(
                    new ProcessBuilder("dbus-daemon", "--session", "--nofork", "--address=" + desktop.bus()));
            Eventually.holds("the bus runs", () -> Files.exists(desktop.folder.resolve("bus")));
            desktop.plugIn(RATE);
            return desktop;
        } catch (IOException | RuntimeException | AssertionError e) {
            desktop.close();
            throw e;
        }
    }

    /** A PipeWire that packaging/check-pipewire has unpacked would read the system's files, which are for another. */
    private void copyStockSetup() throws IOException {
        String stock = System.getenv("APSE_TEST_PIPEWIRE_SETUP");
        for (String name : stock == null ? List.<String>of() : List.of("pipewire.conf", "client.conf", "jack.conf")) {
            write("pipewire/" + name, Files.readString(Path.of(stock, name)));
        }
    }

    /** Starts src/test/c/pipewire_keyboard.c, whose port is {@code name:out}. */
    public void plugKeyboardIn(String name, String format, String messages) throws IOException {
        Path program = folder.resolve("keyboard");
        if (!Files.exists(program)) {
            String build = "gcc -o \"$0\" src/test/c/pipewire_keyboard.c $(pkg-config --cflags --libs libpipewire-0.3)";
            String said = run("sh", "-c", build, program.toString());
            if (!Files.exists(program)) {
                throw new IOException("The keyboard needs gcc and libpipewire-0.3-dev:\n" + said);
            }
        }
        ProcessBuilder keyboard = new ProcessBuilder(program.toString(), name, format);
        keyboard.command().addAll(List.of(messages.split(" ")));
        launchLogged(keyboard);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text + "\n");
    }

    private String bus() {
        return "unix:path=" + folder.resolve("bus");
    }

    @Override
    public Map<String, String> environment() {
        Map<String, String> environment =
                new HashMap<>(Map.of("DBUS_SESSION_BUS_ADDRESS", bus(), "JACK_NO_START_SERVER", "1"));
        for (String name : List.of(
                "XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR", "PIPEWIRE_RUNTIME_DIR")) {
            environment.put(name, folder.toString());
        }
        return environment;
    }

    @Override
    public void plugIn(int rate) throws IOException {
        write(
                "pipewire/pipewire.conf.d/test.conf",
                "context.properties = { default.clock.rate = %d default.clock.quantum = %d default.clock.max-quantum = %2$d }"
                        .formatted(rate, QUANTUM));
        ProcessBuilder sockets = java(CardSockets.class);
        sockets.command().add(0, "pw-jack");
        // A JACK client would otherwise keep every other program from changing the quantum.
        sockets.environment().put("PIPEWIRE_PROPS", "{ node.lock-quantum = false }");
        plugIn(new ProcessBuilder("pipewire"), sockets);
        sessionManager = launchLogged(new ProcessBuilder("wireplumber"));
        addNode("desk", "Mixing desk", "Audio/Sink", "FL FR RL RR", 1000);
        plugInterfaceIn();
        // Above the desk, whose monitor WirePlumber 0.5 would otherwise take for the next default source.
        addNode("microphone", "Built-in microphone", SOURCE, "FL FR", 1500);
        listenTo("FL", "FR");
    }

    @Override
    public void unplug() {
        super.unplug();
        end(sessionManager);
    }

    public void plugInterfaceIn() {
        addNode("interface", "USB interface", SOURCE, "FL FR", 2000);
        link("card:capture_1", "interface:input_FL");
        link("card:capture_2", "interface:input_FR");
        awaitDefaultSource("interface");
    }

    /** WirePlumber moves the streams that follow the default as it names a new one. */
    public void awaitDefaultSource(String name) {
        Eventually.holds(
                name + " is the default",
                () -> run("pw-metadata", "0", "default.audio.source").contains(name));
    }

    public void pullInterfaceOut() {
        run("pw-cli", "destroy", "interface");
    }

    private void addNode(String name, String model, String kind, String channels, int priority) {
        run("pw-cli", "create-node", "adapter", NODE.formatted(name, model, kind, channels, priority));
        Eventually.holds(name + " has ports", () -> run("pw-link", "-o").matches("(?s).*" + name + ":\\w+_FR.*"));
    }

    /** The card records these two of the desk's channels from now on. */
    public void listenTo(String left, String right) {
        for (String socket : List.of("card:playback_1", "card:playback_2")) {
            linksOf(socket).forEach(peer -> unlink(peer, socket));
        }
        link("desk:monitor_" + left, "card:playback_1");
        link("desk:monitor_" + right, "card:playback_2");
    }

    public void link(String from, String to) {
        Eventually.holds(from + " is linked to " + to, () -> {
            run("pw-link", from, to);
            return linksOf(to).contains(from);
        });
    }

    public void unlink(String from, String to) {
        run("pw-link", "-d", from, to);
        Eventually.holds(from + " is parted from " + to, () -> !linksOf(to).contains(from));
    }

    /** The ports at the other ends of this one's links. */
    public List<String> linksOf(String port) {
        return run("pw-link", "-l")
                .lines()
                .dropWhile(line -> !line.equals(port))
                .skip(1)
                .takeWhile(line -> line.startsWith(" "))
                .map(line -> line.replaceFirst("^ *\\|(->|<-) ", ""))
                .toList();
    }

    /** Holds the quantum against every program, as a user's setting does. */
    public void holdQuantum(int frames) {
        run("pw-metadata", "-n", "settings", "0", "clock.force-quantum", Integer.toString(frames));
    }

    private String run(String... command) {
        try {
            Process tool = launch(new ProcessBuilder(command).redirectErrorStream(true));
            return new String(tool.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
