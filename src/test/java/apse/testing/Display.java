package apse.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLong;
import com.sun.jna.platform.unix.X11;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.NativeLongByReference;
import com.sun.jna.ptr.PointerByReference;

/** What the tests that open real windows need. */
public final class Display {
    private Display() {}

    /** Skips the test on Linux without a display, unless {@code CI} is {@code true}. */
    public static void require() {
        assumeTrue(
                !isX11() || System.getenv("DISPLAY") != null || "true".equals(System.getenv("CI")), "Needs a display");
    }

    /** Waits until the window manager has given the keys to a window of this process. X11 only. */
    public static void awaitFocusOn(Process process) {
        X11.Display display = X11.INSTANCE.XOpenDisplay(null);
        try {
            Eventually.holds("its window has the keys", () -> {
                long active = number(display, X11.INSTANCE.XDefaultRootWindow(display), "_NET_ACTIVE_WINDOW");
                return active != 0 && number(display, new X11.Window(active), "_NET_WM_PID") == process.pid();
            });
        } finally {
            X11.INSTANCE.XCloseDisplay(display);
        }
    }

    /** A window's property, or 0 if it has none. */
    private static long number(X11.Display display, X11.Window window, String property) {
        NativeLongByReference count = new NativeLongByReference();
        PointerByReference data = new PointerByReference();
        X11.INSTANCE.XGetWindowProperty(
                display,
                window,
                X11.INSTANCE.XInternAtom(display, property, false),
                new NativeLong(0),
                new NativeLong(1),
                false,
                X11.Atom.None,
                new X11.AtomByReference(),
                new IntByReference(),
                count,
                new NativeLongByReference(),
                data);
        long value = count.getValue().intValue() == 0
                ? 0
                : data.getValue().getNativeLong(0).longValue();
        if (data.getValue() != null) {
            X11.INSTANCE.XFree(data.getValue());
        }
        return value;
    }

    public static boolean isX11() {
        return System.getProperty("os.name").equals("Linux");
    }
}
