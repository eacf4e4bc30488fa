package apse.device.com;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;

/**
 * A call for the audio thread, to a function of integers and addresses that returns an integer. JNA's usual calls make
 * objects, and its direct ones cannot follow a pointer, so this goes to the libffi inside it. For one thread at a time.
 */
public final class BoundCall {
    private static final int MOST_ARGUMENTS = 6;
    private static final int DEFAULT_ABI = 0;

    /** libffi's description of a 64-bit integer: size, alignment, kind, and no members. */
    private static final Memory WORD = new Memory(24);

    private static final short FFI_TYPE_SINT64 = 12;
    private static final Memory WORDS = new Memory(MOST_ARGUMENTS * Long.BYTES);
    private static final long[] SIGNATURES = new long[MOST_ARGUMENTS + 1];

    static {
        WORD.clear();
        WORD.setLong(0, Long.BYTES);
        WORD.setShort(8, (short) Long.BYTES);
        WORD.setShort(10, FFI_TYPE_SINT64);
        for (int count = 1; count <= MOST_ARGUMENTS; count++) {
            WORDS.setPointer((count - 1L) * Long.BYTES, WORD);
            SIGNATURES[count] =
                    Native.ffi_prep_cif(DEFAULT_ABI, count, Pointer.nativeValue(WORD), Pointer.nativeValue(WORDS));
        }
    }

    private final long function;
    private final long signature;
    private final Memory result = new Memory(Long.BYTES);
    private final Memory values;
    private final Memory places;

    /** The caller keeps alive whatever the arguments point to. */
    public BoundCall(Pointer function, long... arguments) {
        this.function = Pointer.nativeValue(function);
        signature = SIGNATURES[arguments.length];
        values = new Memory((long) arguments.length * Long.BYTES);
        values.write(0, arguments, 0, arguments.length);
        places = new Memory(values.size());
        for (long at = 0; at < values.size(); at += Long.BYTES) {
            places.setLong(at, Pointer.nativeValue(values) + at);
        }
    }

    /** Changes an argument. Of a COM method, number 0 is the object. */
    public BoundCall with(int argument, long value) {
        values.setLong((long) argument * Long.BYTES, value);
        return this;
    }

    public int run() {
        Native.ffi_call(signature, function, Pointer.nativeValue(result), Pointer.nativeValue(places));
        return result.getInt(0);
    }
}
