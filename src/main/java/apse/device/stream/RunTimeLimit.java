package apse.device.stream;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a real-time thread within Linux's RLIMIT_RTTIME, which kills the whole process once the thread has run that
 * long without sleeping. PipeWire sets it to 200 ms when it gets its priority from RTKit.
 *
 * <p>A timer on the thread's own CPU clock sends it a signal at each quarter of the limit, and the signal's handler is
 * {@code usleep}. So the thread sleeps for some 60 µs even in the middle of a block that never ends. With no limit
 * there is no timer.
 */
public final class RunTimeLimit {
    private static final int RLIMIT_RTTIME = 15;
    private static final int SIGEV_THREAD_ID = 4;
    /** A real-time signal that Java does not use. As the handler's argument it is also the sleep, in microseconds. */
    private static final int SIGNAL = 60;

    private static final int SLEEPS_PER_LIMIT = 4;
    private static final boolean APPLIES = Platform.isLinux() && Platform.is64Bit() && link();

    private volatile int thread;
    private @Nullable Memory timer;
    private long limitMicros = -1;

    private static boolean link() {
        try {
            Native.register(RunTimeLimit.class, NativeLibrary.getProcess());
            return true;
        } catch (LinkageError e) {
            return false;
        }
    }

    /** The calling thread is the one to be kept. Allocates nothing, and costs nothing after the first time. */
    public void adoptThisThread() {
        if (APPLIES && thread == 0) {
            thread = gettid();
        }
    }

    /** Keeps the thread with this number from now on. */
    void adopt(int linuxThread) {
        if (APPLIES) {
            thread = linuxThread;
            follow();
        }
    }

    /** To be called now and then from another thread, as the limit can be set at any time. */
    public synchronized void follow() {
        long[] softAndHard = {0, 0};
        if (thread <= 0 || getrlimit(RLIMIT_RTTIME, softAndHard) != 0 || softAndHard[0] == limitMicros) {
            return;
        }
        limitMicros = softAndHard[0];
        if (timer == null) {
            timer = createTimer();
        }
        if (timer != null) {
            // No limit is -1, and an interval of 0 stops the timer.
            long micros = Math.max(0, limitMicros / SLEEPS_PER_LIMIT);
            long seconds = micros / 1_000_000;
            long nanos = micros % 1_000_000 * 1000;
            timer_settime(timer.getLong(0), 0, new long[] {seconds, nanos, seconds, nanos}, 0);
        }
    }

    private @Nullable Memory createTimer() {
        signal(SIGNAL, Pointer.nativeValue(NativeLibrary.getProcess().getFunction("usleep")));
        // A sigevent: a value of eight bytes, the signal, the way to send it, and the thread.
        int[] event = new int[16];
        event[2] = SIGNAL;
        event[3] = SIGEV_THREAD_ID;
        event[4] = thread;
        // The kernel's MAKE_THREAD_CPUCLOCK(thread, CPUCLOCK_SCHED).
        int clock = ~thread << 3 | 6;
        Memory made = new Memory(Long.BYTES);
        return timer_create(clock, event, made) == 0 ? made : null;
    }

    /** For when the thread has ended, or has lost its priority. */
    public synchronized void end() {
        thread = -1;
        if (timer != null) {
            timer_delete(timer.getLong(0));
            timer = null;
        }
    }

    private static native int gettid();

    private static native int getrlimit(int resource, long[] limits);

    private static native long signal(int number, long handler);

    private static native int timer_create(int clock, int[] event, Pointer timer);

    private static native int timer_settime(long timer, int flags, long[] intervalAndFirst, long old);

    private static native int timer_delete(long timer);
}
