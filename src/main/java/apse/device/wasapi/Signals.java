package apse.device.wasapi;

import apse.device.com.BoundCall;
import apse.device.com.ComException;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import java.util.ArrayList;
import java.util.List;

/** The events by which the devices wake the audio thread. */
final class Signals implements AutoCloseable {
    private static final int MOST_LINES = 2;

    private final List<WasapiLine> lines = new ArrayList<>();
    private final List<HANDLE> events = new ArrayList<>();
    private final Memory handles = new Memory(MOST_LINES * Long.BYTES);
    private final BoundCall waitForAny = new BoundCall(
            Function.getFunction("kernel32", "WaitForMultipleObjects"), 0, Pointer.nativeValue(handles), 0, 0);

    Signals() {
        // Or a wait that no event ends could take 16 ms.
        timer("timeBeginPeriod");
    }

    void add(WasapiLine line) throws ComException {
        HANDLE event = Kernel32.INSTANCE.CreateEvent(null, false, false, null);
        handles.setPointer((long) events.size() * Long.BYTES, event.getPointer());
        events.add(event);
        lines.add(line);
        waitForAny.with(0, events.size());
        line.client.signal(event);
    }

    /** Waits for a device or for the time, and then serves each device that has asked. */
    void await(long nanos) {
        long millis = Math.max(1, nanos / 1_000_000);
        for (int turn = 0; turn < lines.size(); turn++) {
            int line = waitForAny.with(3, turn == 0 ? millis : 0).run();
            if (line < 0 || line >= lines.size()) {
                return;
            }
            lines.get(line).signalled();
        }
    }

    @Override
    public void close() {
        events.forEach(Kernel32.INSTANCE::CloseHandle);
        timer("timeEndPeriod");
    }

    private static void timer(String function) {
        Function.getFunction("winmm", function).invokeInt(new Object[] {1});
    }
}
