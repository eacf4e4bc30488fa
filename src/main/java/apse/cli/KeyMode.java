package apse.cli;

import com.sun.jna.Platform;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.Wincon;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** While it is open, the terminal passes each key on at once and does not show it. Ctrl-C works as ever. */
final class KeyMode implements AutoCloseable {
    private final AtomicReference<Runnable> restore = new AtomicReference<>(() -> {});

    /** Does nothing if the input is no terminal. */
    void enter() {
        restore.set(Platform.isWindows() ? enterOnWindows() : enterWithStty());
    }

    private static Runnable enterOnWindows() {
        Kernel32 system = Kernel32.INSTANCE;
        WinNT.HANDLE input = system.GetStdHandle(Wincon.STD_INPUT_HANDLE);
        IntByReference mode = new IntByReference();
        if (!system.GetConsoleMode(input, mode)) {
            return () -> {};
        }
        int byKey = mode.getValue() & ~(Wincon.ENABLE_LINE_INPUT | Wincon.ENABLE_ECHO_INPUT);
        system.SetConsoleMode(input, byKey | Wincon.ENABLE_VIRTUAL_TERMINAL_INPUT);
        return () -> system.SetConsoleMode(input, mode.getValue());
    }

    private static Runnable enterWithStty() {
        String before = stty("-g");
        if (before.isEmpty()) {
            return () -> {};
        }
        stty("-icanon", "-echo", "min", "1");
        return () -> stty(before);
    }

    /** What it prints; nothing if it fails. */
    private static String stty(String... arguments) {
        try {
            Process process = new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments))
                            .toList())
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII).strip();
        } catch (IOException noStty) {
            return "";
        }
    }

    @Override
    public void close() {
        restore.getAndSet(() -> {}).run();
    }
}
