package apse.device.graph;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets the audio thread wake one other thread, with no lock and no allocation. Java's own way takes a mutex except on
 * Windows, so elsewhere this is the system's semaphore.
 */
interface Wakeup {
    static Wakeup of(Thread sleeper) {
        return Platform.isWindows() ? new Parking(sleeper) : Platform.isMac() ? new Dispatch() : new Posix();
    }

    /** Not lost if the thread is not asleep yet. */
    void signal();

    /** May also return for no reason. */
    void await();

    record Parking(Thread sleeper) implements Wakeup {
        @Override
        public void signal() {
            LockSupport.unpark(sleeper);
        }

        @Override
        public void await() {
            LockSupport.park();
        }
    }

    final class Posix implements Wakeup {
        static {
            // The process has the C library and the thread library, which were two before glibc 2.34.
            Native.register(Posix.class, NativeLibrary.getProcess());
        }

        /** Room for any system's {@code sem_t}, which holds nothing but its memory. */
        private final Memory semaphore = new Memory(64);

        Posix() {
            sem_init(Pointer.nativeValue(semaphore), 0, 0);
        }

        @Override
        public void signal() {
            sem_post(Pointer.nativeValue(semaphore));
        }

        @Override
        public void await() {
            sem_wait(Pointer.nativeValue(semaphore));
        }

        private static native int sem_init(long semaphore, int shared, int value);

        private static native int sem_post(long semaphore);

        private static native int sem_wait(long semaphore);
    }

    /** macOS has no {@code sem_init}. These few bytes are never freed, as a late cycle may still signal. */
    final class Dispatch implements Wakeup {
        private static final long FOR_EVER = -1;

        static {
            Native.register(Dispatch.class, Platform.C_LIBRARY_NAME);
        }

        private final long semaphore = dispatch_semaphore_create(0);

        @Override
        public void signal() {
            dispatch_semaphore_signal(semaphore);
        }

        @Override
        public void await() {
            dispatch_semaphore_wait(semaphore, FOR_EVER);
        }

        private static native long dispatch_semaphore_create(long value);

        private static native long dispatch_semaphore_signal(long semaphore);

        private static native long dispatch_semaphore_wait(long semaphore, long until);
    }
}
