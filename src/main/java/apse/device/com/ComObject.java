package apse.device.com;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.Ole32;
import com.sun.jna.platform.win32.WTypes;
import com.sun.jna.ptr.PointerByReference;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One reference to a COM interface. A method is known by its place in the interface's table. */
public record ComObject(Pointer self) implements AutoCloseable {
    private static final int QUERY_INTERFACE = 0;
    private static final int RELEASE = 2;
    /** GET_MODULE_HANDLE_EX_FLAG_PIN and GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS. */
    private static final int PIN_BY_ADDRESS = 1 | 4;

    public static ComObject create(GUID kind, GUID face) throws ComException {
        PointerByReference made = new PointerByReference();
        ComException.check(Ole32.INSTANCE
                .CoCreateInstance(kind, null, WTypes.CLSCTX_INPROC_SERVER, face, made)
                .intValue());
        return new ComObject(made.getValue());
    }

    public int call(int method, @Nullable Object... arguments) {
        @Nullable Object[] all = new Object[arguments.length + 1];
        all[0] = self;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return Function.getFunction(address(method)).invokeInt(all);
    }

    /** Calls a method that returns an HRESULT. */
    public void require(int method, @Nullable Object... arguments) throws ComException {
        ComException.check(call(method, arguments));
    }

    /** Calls a method whose last argument, left out here, receives a pointer. */
    public Pointer pointerFrom(int method, @Nullable Object... arguments) throws ComException {
        PointerByReference answer = new PointerByReference();
        @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = answer;
        require(method, all);
        return answer.getValue();
    }

    public ComObject objectFrom(int method, @Nullable Object... arguments) throws ComException {
        return new ComObject(pointerFrom(method, arguments));
    }

    public ComObject as(GUID face) throws ComException {
        return objectFrom(QUERY_INTERFACE, face);
    }

    /** Keeps the object's DLL loaded for good. Leaving the apartment would unload it under any thread that it has left. */
    public void pinLibrary() {
        Function.getFunction("kernel32", "GetModuleHandleExW")
                .invokeInt(new Object[] {PIN_BY_ADDRESS, address(RELEASE), new PointerByReference()});
    }

    /** The same call for the audio thread. */
    public BoundCall bind(int method, long... arguments) {
        return new BoundCall(
                address(method),
                LongStream.concat(LongStream.of(Pointer.nativeValue(self)), Arrays.stream(arguments))
                        .toArray());
    }

    private Pointer address(int method) {
        return self.getPointer(0).getPointer((long) method * Native.POINTER_SIZE);
    }

    @Override
    public void close() {
        call(RELEASE);
    }
}
