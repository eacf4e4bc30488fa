package apse.ui.stage;

import apse.device.stream.Threads;
import apse.log.Log;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinBase;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Asks the system not to blank the screen or go to sleep until this is closed. A system that refuses is only logged. */
final class KeepAwake implements AutoCloseable {
    /** No screen saver waits less than a minute. */
    private static final long NUDGE_SECONDS = 20;

    private static final int SESSION_BUS = 2;
    private static final int BUS_MILLIS = 2000;

    private final CountDownLatch closed = new CountDownLatch(1);

    KeepAwake() {
        Threads.daemon("apse-awake", this::hold).start();
    }

    private void hold() {
        try {
            if (Platform.isWindows()) {
                holdOnWindows();
            } else if (Platform.isMac()) {
                holdOnMac();
            } else {
                holdOnLinux();
            }
        } catch (IOException | LinkageError refused) {
            Log.warning("The screen cannot be kept awake: " + refused.getMessage());
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    /** The wish belongs to the thread that makes it. */
    private void holdOnWindows() throws InterruptedException {
        Kernel32.INSTANCE.SetThreadExecutionState(
                WinBase.ES_CONTINUOUS | WinBase.ES_DISPLAY_REQUIRED | WinBase.ES_SYSTEM_REQUIRED);
        closed.await();
        Kernel32.INSTANCE.SetThreadExecutionState(WinBase.ES_CONTINUOUS);
    }

    /** With -w it ends together with Apse, however Apse ends. */
    private void holdOnMac() throws IOException, InterruptedException {
        String self = String.valueOf(ProcessHandle.current().pid());
        Process caffeinate = new ProcessBuilder("/usr/bin/caffeinate", "-d", "-i", "-w", self).start();
        try {
            closed.await();
        } finally {
            caffeinate.destroy();
        }
    }

    /** Desktops listen on D-Bus; a bare X server has its own idle timer. */
    private void holdOnLinux() throws InterruptedException {
        Optional<String> cookie = callScreenSaver("Inhibit", "('Apse', 'On stage')");
        NativeLibrary x11 = NativeLibrary.getInstance("libX11.so.6");
        Pointer display = x11.getFunction("XOpenDisplay").invokePointer(new Object[] {null});
        Object[] onDisplay = {display};
        do {
            if (display != null) {
                x11.getFunction("XResetScreenSaver").invokeInt(onDisplay);
                x11.getFunction("XFlush").invokeInt(onDisplay);
            }
        } while (!closed.await(NUDGE_SECONDS, TimeUnit.SECONDS));
        if (display != null) {
            x11.getFunction("XCloseDisplay").invokeInt(onDisplay);
        }
        cookie.ifPresent(given -> callScreenSaver("UnInhibit", given));
    }

    /** Through GIO, which JavaFX needs anyway. The arguments and the answer are in the text form of a GVariant. */
    private static Optional<String> callScreenSaver(String method, String arguments) {
        if (System.getenv("DBUS_SESSION_BUS_ADDRESS") == null) {
            return Optional.empty();
        }
        NativeLibrary gio = NativeLibrary.getInstance("libgio-2.0.so.0");
        // The connection is never let go of, as the wish would end with it.
        Pointer bus = gio.getFunction("g_bus_get_sync").invokePointer(new Object[] {SESSION_BUS, null, null});
        if (bus == null) {
            return Optional.empty();
        }
        // Or a bus that goes away would end Apse, and the sound.
        gio.getFunction("g_dbus_connection_set_exit_on_close").invokeVoid(new Object[] {bus, 0});
        Pointer parsed =
                gio.getFunction("g_variant_parse").invokePointer(new Object[] {null, arguments, null, null, null});
        String name = "org.freedesktop.ScreenSaver";
        Pointer answer = gio.getFunction("g_dbus_connection_call_sync").invokePointer(new Object[] {
            bus, name, "/org/freedesktop/ScreenSaver", name, method, parsed, null, 0, BUS_MILLIS, null, null
        });
        return Optional.ofNullable(answer)
                .map(variant -> gio.getFunction("g_variant_print").invokeString(new Object[] {variant, 1}, false));
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
