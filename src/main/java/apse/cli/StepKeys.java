package apse.cli;

import apse.app.SetLists;
import apse.device.stream.Threads;
import apse.log.Log;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/** Turns what is typed at the terminal, or sent by a page-turner pedal, into steps through a set list. */
final class StepKeys {
    private static final int ESCAPE = 0x1b;

    /** A key that is held down repeats sooner than this, and no foot steps as fast. */
    private static final long REPEAT_NANOS = 120_000_000;

    /** Letters, and the ends of the escape sequences of the arrow and page keys. */
    private static final Map<String, Integer> STEPS = Map.ofEntries(
            Map.entry("n", 1),
            Map.entry(" ", 1),
            Map.entry("[B", 1),
            Map.entry("[C", 1),
            Map.entry("[6~", 1),
            Map.entry("p", -1),
            Map.entry("[A", -1),
            Map.entry("[D", -1),
            Map.entry("[5~", -1));

    private StepKeys() {}

    /** Reads in the background, for as long as there is an input. */
    static void follow(InputStream keys, SetLists setLists) {
        Runnable reader = () -> {
            try {
                read(keys, System::nanoTime, setLists::step);
            } catch (IOException closed) {
                Log.warning("The keys cannot be read: " + closed.getMessage());
            }
        };
        Threads.daemon("apse-keys", reader).start();
    }

    /** Returns when the input ends. Letters are never taken for repeats, so that a script can send several at once. */
    static void read(InputStream keys, LongSupplier nanoClock, IntConsumer step) throws IOException {
        String last = "";
        long lastNanos = 0;
        for (int first = keys.read(); first >= 0; first = keys.read()) {
            String key = first == ESCAPE ? sequence(keys) : Character.toString(Character.toLowerCase(first));
            long now = nanoClock.getAsLong();
            boolean repeats = key.equals(last) && now - lastNanos < REPEAT_NANOS && !Character.isLetter(first);
            Integer steps = STEPS.get(key);
            if (steps != null && !repeats) {
                step.accept(steps);
            }
            last = key;
            lastNanos = now;
        }
    }

    private static String sequence(InputStream keys) throws IOException {
        int opener = keys.read();
        while (opener == ESCAPE) {
            opener = keys.read();
        }
        if (opener != '[' && opener != 'O') {
            return "";
        }
        StringBuilder key = new StringBuilder("[");
        int next;
        do {
            next = keys.read();
            key.append((char) next);
        } while (next >= '0' && next <= '?');
        return key.toString();
    }
}
