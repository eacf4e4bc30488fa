package apse.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A sound card made of JACK's dummy driver. To a child process it is the default ALSA device, and the JACK client
 * {@code card}. ALSA reads its set-up once per process, which is why the program under test has to be a child.
 */
public class VirtualCard implements AutoCloseable {
    public static final int RATE = 48_000;

    /** Long, so that a busy machine keeps up. */
    public static final int PERIOD = 256;

    /** JACK has eight places for servers and frees a crashed one's only for the same name, so names are reused. */
    private static final int NAMES = 4;

    private static final String ALSA_SETUP = """
            pcm.!default { type plug; slave.pcm "virtual" }
            pcm.virtual {
              type jack
              capture_ports { 0 card:capture_1 1 card:capture_2 }
              playback_ports { 0 card:playback_1 1 card:playback_2 }
            }
            """;

    final Path folder = Files.createTempDirectory("apse-card");
    private final List<Process> children = new ArrayList<>();
    private FileChannel nameLock;
    private String name;
    private Process server;
    private Process sockets;
    private DataOutputStream commands;
    private DataInputStream replies;
    private boolean altered;

    VirtualCard() throws IOException {}

    /** Skips the test where jackd is missing, unless {@code CI} is {@code true}. */
    public static VirtualCard start() throws IOException {
        require("jackd");
        VirtualCard card = new VirtualCard();
        try {
            card.claimName();
            Files.writeString(Files.createDirectory(card.folder.resolve("alsa")).resolve("asoundrc"), ALSA_SETUP);
            card.plugIn(RATE);
            return card;
        } catch (IOException | RuntimeException e) {
            card.close();
            throw e;
        }
    }

    public static void require(String program) {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, program).canExecute());
        boolean possible = installed && System.getProperty("os.name").equals("Linux");
        assumeTrue(possible || "true".equals(System.getenv("CI")), "Needs Linux with " + program);
    }

    /** What a child needs to find the card. Its configuration folder is an empty temporary one. */
    public Map<String, String> environment() {
        return Map.of(
                "XDG_CONFIG_HOME",
                folder.toString(),
                "XDG_STATE_HOME",
                folder.toString(),
                "XDG_DATA_HOME",
                folder.toString(),
                "JACK_DEFAULT_SERVER",
                name,
                "JACK_NO_AUDIO_RESERVATION",
                "1",
                "JACK_NO_START_SERVER",
                "1");
    }

    /** A JVM on this card with the tests' class path and the product's flags, not yet started. */
    public ProcessBuilder java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("packaging", "jvm.options").toAbsolutePath(),
                "-XX:ErrorFile=" + folder.resolve("crash-%p.log"),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** Starts a process on this card. It is ended when the card is closed. */
    public Process launch(ProcessBuilder builder) throws IOException {
        builder.environment().putAll(environment());
        Process child = builder.start();
        children.add(child);
        return child;
    }

    /** Waits until a program is connected to the card's playback side. */
    public void awaitProgram() throws IOException {
        ask(CardSockets.AWAIT_PROGRAM, 0);
    }

    /** Plays a signal into the program, and returns what the program played meanwhile as left and right. */
    public float[][] play(float[] left, float[] right) throws IOException {
        commands.writeInt(CardSockets.PLAY);
        commands.writeInt(left.length);
        CardSockets.send(commands, new float[][] {left, right});
        return CardSockets.receive(replies, left.length);
    }

    public void changePeriod(int frames) throws IOException {
        altered = true;
        ask(CardSockets.CHANGE_PERIOD, frames);
    }

    /** The client {@code card} takes this long to leave, and is back at once with no links. */
    public void rejoin(int leavingMillis) throws IOException {
        ask(CardSockets.REJOIN, leavingMillis);
    }

    /** Stops the server under its clients. */
    public void unplug() {
        end(server);
        end(sockets);
    }

    /** Stops the server while it waits for a crashed client, so that it takes over a second to go. */
    public void unplugAfterCrash() {
        end(sockets.destroyForcibly());
        end(server);
    }

    public void plugIn(int rate) throws IOException {
        // Synchronous: on a busy machine the card waits for its clients, for ten times the timeout, and drops none.
        String command = "jackd -n " + name + " -R -S -t 100 -d dummy -r " + rate + " -p " + PERIOD;
        plugIn(new ProcessBuilder(command.split(" ")), java(CardSockets.class));
    }

    Process launchLogged(ProcessBuilder builder) throws IOException {
        return launch(builder.redirectErrorStream(true).redirectOutput(Redirect.appendTo(log().toFile())));
    }

    private Path log() {
        return folder.resolve("card.log");
    }

    void plugIn(ProcessBuilder serverCommand, ProcessBuilder socketsCommand) throws IOException {
        altered = server != null;
        server = launchLogged(serverCommand);
        sockets = launch(socketsCommand.redirectError(Redirect.appendTo(log().toFile())));
        commands = new DataOutputStream(new BufferedOutputStream(sockets.getOutputStream()));
        replies = new DataInputStream(new BufferedInputStream(sockets.getInputStream()));
        if (replies.read() != CardSockets.DONE) {
            throw new IOException("The virtual card did not start:\n" + Files.readString(log()));
        }
    }

    @Override
    public void close() throws IOException {
        for (int i = children.size() - 1; i >= 0; i--) {
            end(children.get(i));
        }
        if (nameLock != null) {
            nameLock.close();
        }
        delete(folder);
    }

    /** Ends a test's programs and deletes what they have stored. Returns whether the card is now as new. */
    boolean reset() throws IOException {
        if (altered || !server.isAlive() || !sockets.isAlive()) {
            return false;
        }
        children.stream()
                .filter(child -> !child.equals(server) && !child.equals(sockets))
                .forEach(VirtualCard::end);
        ask(CardSockets.AWAIT_NO_PROGRAM, 0);
        delete(Files.createDirectories(folder.resolve("apse")));
        return true;
    }

    private static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }

    private void ask(int command, int value) throws IOException {
        commands.writeInt(command);
        commands.writeInt(value);
        commands.flush();
        if (replies.read() != CardSockets.DONE) {
            throw new IOException("The virtual card gave up:\n" + Files.readString(log()));
        }
    }

    private void claimName() throws IOException {
        for (int i = 0; i < NAMES; i++) {
            name = "apse-test-" + i;
            Path file = folder.resolveSibling(name + "-" + System.getProperty("user.name") + ".lock");
            nameLock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (nameLock.tryLock() != null && !isServerRunning(name)) {
                    return;
                }
            } catch (OverlappingFileLockException e) {
                // Another card in this JVM has the name.
            }
            nameLock.close();
        }
        throw new IOException("More than " + NAMES + " virtual cards are running");
    }

    /** jackd outlives a test run that is killed. A new card of its name would join it, and could not unplug it. */
    private static boolean isServerRunning(String name) {
        return ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").contains("jackd -n " + name + " "));
    }

    public static void end(Process process) {
        process.destroy();
        try {
            if (!process.waitFor(5, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}
