package apse.device.stream;

import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What {@link Foreign} needs of {@code java.lang.foreign}. Apse is built for Java 17, so it is found by name. */
final class ForeignApi {
    /** Takes a function's segment, an address and a number. */
    static final MethodHandle CALL;
    /** Takes an address, an array, an index and a count of floats. */
    static final MethodHandle READ;
    /** Takes an array, an index, an address and a count of floats. */
    static final MethodHandle WRITE;

    private static final Class<?> SEGMENT = type("MemorySegment");
    private static final Class<?> LAYOUT = type("ValueLayout");
    private static final Class<?> DESCRIPTOR = type("FunctionDescriptor");
    private static final Object NO_OPTIONS = Array.newInstance(type("Linker$Option"), 0);
    private static final Object LINKER = call(method(type("Linker"), "nativeLinker"), null);

    static {
        Method downcall = method(type("Linker"), "downcallHandle", DESCRIPTOR, NO_OPTIONS.getClass());
        CALL = ((MethodHandle) call(downcall, LINKER, descriptor("JAVA_LONG", "JAVA_LONG", "JAVA_INT"), NO_OPTIONS))
                .asType(methodType(long.class, Object.class, long.class, int.class));
        Object all = call(method(SEGMENT, "reinterpret", long.class), segmentAt(0), Long.MAX_VALUE);
        Object floats = layout("JAVA_FLOAT_UNALIGNED");
        Method read = method(SEGMENT, "copy", SEGMENT, LAYOUT, long.class, Object.class, int.class, int.class);
        READ = insertArguments(handle(read), 0, all, floats);
        Method write = method(SEGMENT, "copy", Object.class, int.class, SEGMENT, LAYOUT, long.class, int.class);
        WRITE = insertArguments(handle(write), 2, all, floats);
    }

    private ForeignApi() {}

    static Object segmentAt(long address) {
        return call(method(SEGMENT, "ofAddress", long.class), null, address);
    }

    static long addressOf(Object segment) {
        return (long) call(method(SEGMENT, "address"), segment);
    }

    /** The segment of a native function that runs {@code target}. It is freed when the segment is collected. */
    static Object upcall(IntUnaryOperator target) {
        Class<?> arena = type("Arena");
        return call(
                method(type("Linker"), "upcallStub", MethodHandle.class, DESCRIPTOR, arena, NO_OPTIONS.getClass()),
                LINKER,
                handle(method(IntUnaryOperator.class, "applyAsInt", int.class)).bindTo(target),
                descriptor("JAVA_INT", "JAVA_INT"),
                call(method(arena, "ofAuto"), null),
                NO_OPTIONS);
    }

    private static Object descriptor(String result, String... arguments) {
        Class<?> anyLayout = type("MemoryLayout");
        Object layouts = Array.newInstance(anyLayout, arguments.length);
        for (int i = 0; i < arguments.length; i++) {
            Array.set(layouts, i, layout(arguments[i]));
        }
        return call(method(DESCRIPTOR, "of", anyLayout, layouts.getClass()), null, layout(result), layouts);
    }

    private static Object layout(String name) {
        return found(() -> LAYOUT.getField(name).get(null));
    }

    private static Class<?> type(String name) {
        return found(() -> Class.forName("java.lang.foreign." + name));
    }

    private static Method method(Class<?> owner, String name, Class<?>... parameters) {
        return found(() -> owner.getMethod(name, parameters));
    }

    private static MethodHandle handle(Method method) {
        return found(() -> MethodHandles.publicLookup().unreflect(method));
    }

    private static Object call(Method method, @Nullable Object receiver, Object... arguments) {
        return found(() -> method.invoke(receiver, arguments));
    }

    private static <T> T found(Search<T> search) {
        try {
            return requireNonNull(search.run());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java cannot call native code", e);
        }
    }

    private interface Search<T> {
        @Nullable
        T run() throws ReflectiveOperationException;
    }
}
