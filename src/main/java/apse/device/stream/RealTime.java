package apse.device.stream;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.WString;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Real-time scheduling for one thread, where the system allows it. Where it does not, nothing happens. */
public final class RealTime {
    private static final int SCHED_OTHER = 0;
    private static final int SCHED_FIFO = 1;
    private static final int SCHED_RESET_ON_FORK = 0x40000000;

    /** Tried in turn, as a user's limit may be low. All are below the kernel's interrupt threads, at 50. */
    private static final int[] LINUX_PRIORITIES = {20, 5, 1};

    private static final int QOS_CLASS_USER_INTERACTIVE = 0x21;

    private static final long TRIAL_MILLIS = 3000;

    private final RunTimeLimit limit = new RunTimeLimit();
    private volatile int linuxThread;
    private volatile boolean granted;

    /** Whether the system grants it, as tried on a thread made for that. Blocks briefly. */
    public static boolean isAllowed() {
        RealTime trial = new RealTime();
        Thread thread = Threads.daemon("apse-priority", () -> {
            trial.enter();
            trial.leave();
        });
        thread.start();
        Threads.join(thread, TRIAL_MILLIS);
        return trial.granted;
    }

    /** Promotes the calling thread, which must then sleep between its blocks. */
    @SuppressWarnings("ThreadPriorityCheck")
    public void enter() {
        Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
        try {
            if (Platform.isLinux()) {
                enterOnLinux();
                granted = linuxThread != 0;
            } else if (Platform.isWindows()) {
                granted = Function.getFunction("avrt", "AvSetMmThreadCharacteristicsW", Function.ALT_CONVENTION)
                                .invokePointer(new Object[] {new WString("Pro Audio"), new int[1]})
                        != null;
            } else if (Platform.isMac()) {
                granted = call("pthread_set_qos_class_self_np", QOS_CLASS_USER_INTERACTIVE, 0) == 0;
            }
        } catch (LinkageError e) {
            // Without native access the thread keeps its ordinary priority.
        }
    }

    private void enterOnLinux() {
        for (int priority : LINUX_PRIORITIES) {
            if (call("sched_setscheduler", 0, SCHED_FIFO | SCHED_RESET_ON_FORK, new int[] {priority}) == 0) {
                linuxThread = call("gettid");
                limit.adopt(linuxThread);
                return;
            }
        }
    }

    /**
     * For the thread that has entered, after it has opened its devices: loading PipeWire's modules resets the priority
     * of the thread that does it. Elsewhere a second promotion could undo the first.
     */
    void restore() {
        if (linuxThread != 0) {
            enterOnLinux();
        }
    }

    /** To be called now and then, from any thread. */
    void keepWithinLimit() {
        limit.follow();
    }

    /**
     * On Linux, gives the threads whose names begin like this the lowest real-time priority. Returns what takes it away.
     */
    public static Runnable promote(List<String> names) {
        List<RealTime> promoted = new ArrayList<>();
        File[] threads = new File("/proc/self/task").listFiles();
        for (File thread : threads == null ? new File[0] : threads) {
            try {
                if (names.stream().anyMatch(Files.readString(thread.toPath().resolve("comm"))::startsWith)) {
                    RealTime one = new RealTime();
                    one.linuxThread = Integer.parseInt(thread.getName());
                    call("sched_setscheduler", one.linuxThread, SCHED_FIFO | SCHED_RESET_ON_FORK, new int[] {1});
                    one.limit.adopt(one.linuxThread);
                    promoted.add(one);
                }
            } catch (IOException | LinkageError e) {
                // That thread has just ended, or there is no native access.
            }
        }
        return () -> promoted.forEach(RealTime::leave);
    }

    /** Demotes the thread, from any thread, so that one that is stuck in a loop cannot hold a core. */
    public void leave() {
        int thread = linuxThread;
        linuxThread = 0;
        if (thread != 0) {
            call("sched_setscheduler", thread, SCHED_OTHER | SCHED_RESET_ON_FORK, new int[] {0});
        }
        limit.end();
    }

    private static int call(String function, Object... arguments) {
        return NativeLibrary.getProcess().getFunction(function).invokeInt(arguments);
    }
}
