package apse.device.stream;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * The way to native code that Java has from version 22 on. A cycle through it takes a sixth less time than through JNA.
 */
public final class Foreign {
    /** Nothing else in this class may be used unless this is true. */
    public static final boolean IS_THERE = Runtime.version().feature() >= 22;

    private static boolean copiesArePrepared;

    private Foreign() {}

    /** A native function that takes an address and a number, or only the address. */
    public static final class Function {
        private final Object segment;

        public Function(long address) {
            segment = ForeignApi.segmentAt(address);
        }

        public long call(long address, int number) {
            try {
                return (long) ForeignApi.CALL.invokeExact(segment, address, number);
            } catch (Throwable impossible) {
                throw new IllegalStateException(impossible);
            }
        }
    }

    /** A native function that hands its first argument to Java and returns 0. It lasts as long as it is reachable. */
    public static final class Callback {
        private final Relay relay = new Relay();
        private final Object stub;

        /** Also gets {@link Function#call} ready for the audio thread. */
        public Callback(IntConsumer target) {
            stub = ForeignApi.upcall(relay);
            Function self = new Function(address());
            for (int i = 0; i < NativeMemory.WARM_UP_CALLS; i++) {
                self.call(0, 0);
            }
            relay.target = target;
        }

        public long address() {
            return ForeignApi.addressOf(stub);
        }

        /** Lets go of the target, which the native side would otherwise keep for ever. */
        public void retire() {
            relay.target = number -> {};
        }
    }

    private static final class Relay implements IntUnaryOperator {
        volatile IntConsumer target = number -> {};

        /** An exception that reached native code would end the process. */
        @Override
        public int applyAsInt(int number) {
            try {
                target.accept(number);
            } catch (Throwable fault) {
                Thread thread = Thread.currentThread();
                thread.getUncaughtExceptionHandler().uncaughtException(thread, fault);
            }
            return 0;
        }
    }

    static synchronized void prepareCopies() {
        if (copiesArePrepared) {
            return;
        }
        float[] block = new float[64];
        try (Memory scratch = new Memory((long) block.length * Float.BYTES)) {
            for (int i = 0; i < NativeMemory.WARM_UP_CALLS; i++) {
                write(Pointer.nativeValue(scratch), block, block.length);
                read(Pointer.nativeValue(scratch), block, block.length);
            }
        }
        copiesArePrepared = true;
    }

    static void read(long address, float[] into, int count) {
        try {
            ForeignApi.READ.invokeExact(address, (Object) into, 0, count);
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static void write(long address, float[] from, int count) {
        try {
            ForeignApi.WRITE.invokeExact((Object) from, 0, address, count);
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
