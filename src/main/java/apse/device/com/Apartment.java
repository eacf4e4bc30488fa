package apse.device.com;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.Ole32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.WinUser;

/** The calling thread's stay in a COM apartment. */
public final class Apartment implements AutoCloseable {
    private static final int QS_ALLINPUT = 0x04ff;
    private static final int PM_REMOVE = 1;

    private final boolean entered;

    private Apartment(int model) {
        // A thread that is in the other kind already stays there, and can use COM as it is.
        entered = Ole32.INSTANCE.CoInitializeEx(null, model).intValue() >= 0;
    }

    /** For objects that any thread may call. */
    public static Apartment shared() {
        return new Apartment(Ole32.COINIT_MULTITHREADED);
    }

    /** For objects that belong to this thread, which then has to {@link #serveWindows}. */
    public static Apartment own() {
        return new Apartment(Ole32.COINIT_APARTMENTTHREADED);
    }

    /** Waits for the event, a window message or the time, and then delivers this thread's messages. */
    public void serveWindows(HANDLE event, int millis) {
        Function.getFunction("user32", "MsgWaitForMultipleObjects").invokeInt(new Object[] {
            1, new long[] {Pointer.nativeValue(event.getPointer())}, 0, millis, QS_ALLINPUT
        });
        WinUser.MSG message = new WinUser.MSG();
        while (User32.INSTANCE.PeekMessage(message, null, 0, 0, PM_REMOVE)) {
            User32.INSTANCE.TranslateMessage(message);
            User32.INSTANCE.DispatchMessage(message);
        }
    }

    public boolean showsWindow() {
        boolean[] shown = {false};
        User32.INSTANCE.EnumThreadWindows(
                Kernel32.INSTANCE.GetCurrentThreadId(),
                (window, unused) -> {
                    shown[0] |= User32.INSTANCE.IsWindowVisible(window);
                    return true;
                },
                null);
        return shown[0];
    }

    @Override
    public void close() {
        if (entered) {
            Ole32.INSTANCE.CoUninitialize();
        }
    }
}
