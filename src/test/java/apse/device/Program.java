package apse.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Loopback;
import apse.testing.Signals;
import apse.testing.VirtualCard;
import apse.testing.VirtualDesktop;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A {@link PassThrough} on a virtual card, as its test sees it. */
final class Program {
    static final float[] LEFT = Signals.noise(VirtualCard.RATE / 4, 0.8, 1);
    static final float[] RIGHT = Signals.noise(VirtualCard.RATE / 4, 0.8, 2);
    /** Out of reach of 16-bit lines. */
    private static final double CLEAN_DB = -120;

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final VirtualCard card;
    private final Process process;
    private final PrintStream commands;

    Program(VirtualCard card) throws IOException {
        this(card, card.java(PassThrough.class));
    }

    Program(VirtualCard card, ProcessBuilder command) throws IOException {
        this.card = card;
        process = card.launch(command.redirectErrorStream(true));
        commands = new PrintStream(process.getOutputStream(), true, UTF_8);
        Thread reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(lines::add));
        reader.setUncaughtExceptionHandler((thread, closed) -> lines.add(closed.toString()));
        reader.start();
    }

    void tell(String command) {
        commands.println(command);
    }

    /** Returns the status that it plays with. */
    String open(String request) throws InterruptedException {
        tell(request);
        await("OPENING");
        return await("RUNNING");
    }

    void stop() throws InterruptedException {
        tell("release");
        await("CLOSED");
    }

    void assertEndsWell() throws InterruptedException {
        commands.close();
        assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(process.exitValue()).isZero();
    }

    /** Plays {@link #LEFT} and {@link #RIGHT}, expects these halved, and returns how late they come. */
    int delayOf(float[] left, float[] right) throws IOException {
        double[][] expected = {halved(left), halved(right)};
        Loopback heard = Loopback.steady(card, new float[][] {LEFT, RIGHT}, expected, CLEAN_DB);
        if (heard.isAtAnotherDelay() && card instanceof VirtualDesktop) {
            // While PipeWire's graph settles after a start, a few takes can come back whole but early.
            heard = Loopback.steady(card, new float[][] {LEFT, RIGHT}, expected, CLEAN_DB);
        }
        assertThat(heard.errorDb()).as("at a delay of %d", heard.delay()).isLessThan(CLEAN_DB);
        return heard.delay();
    }

    /** Expects the sound to come back whole. Its delay may still be settling. */
    void assertRecovers() throws IOException {
        double[][] expected = {halved(LEFT), halved(RIGHT)};
        Loopback heard = Loopback.firstClean(() -> card.play(LEFT, RIGHT), expected, CLEAN_DB);
        assertThat(heard.errorDb()).isLessThan(CLEAN_DB);
    }

    private static double[] halved(float[] samples) {
        return Arrays.stream(Signals.widen(samples)).map(sample -> sample / 2).toArray();
    }

    /** The audio thread's garbage, once it has settled. */
    long allocatedBytes() throws InterruptedException {
        tell("allocated");
        return Long.parseLong(await("allocated").replace("allocated ", ""));
    }

    long dropouts() {
        tell("dropouts");
        try {
            return Long.parseLong(await("dropouts=").replace("dropouts=", ""));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    long pid() {
        return process.pid();
    }

    /** The next MIDI messages in hex, from one that begins like this. */
    List<String> midiFrom(String first, int count) throws InterruptedException {
        List<String> messages = new ArrayList<>();
        while (messages.size() < count) {
            String message = Pattern.compile("(?:status|first|second)=(\\d+)")
                    .matcher(await("MidiEvent"))
                    .results()
                    .map(number -> "%02x".formatted(Integer.parseInt(number.group(1))))
                    .collect(Collectors.joining());
            if (!messages.isEmpty() || message.startsWith(first)) {
                messages.add(message);
            }
        }
        return messages;
    }

    String await(String part) throws InterruptedException {
        List<String> passed = new ArrayList<>();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
        while (true) {
            String line = lines.poll(end - System.nanoTime(), TimeUnit.NANOSECONDS);
            assertThat(line).as("a line with \"%s\" after %s", part, passed).isNotNull();
            if (line.contains(part)) {
                return line;
            }
            if (!line.startsWith("MidiEvent")) {
                passed.add(line);
            }
        }
    }
}
