package apse.ui;

import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * JavaFX's list of frame buffers, made to hold them firmly. Without a graphics card JavaFX holds them weakly, and so
 * makes a new one right after each garbage collection. While it clears that, the collection's next pause cannot end,
 * and the audio thread waits for milliseconds.
 */
final class FrameBuffers extends AbstractList<WeakReference<?>> {
    private record Held(
            WeakReference<?> reference, @Nullable Object buffer) {}

    private final List<Held> held = new ArrayList<>();

    /** For a scene that is showing. */
    static void keep(Scene scene) {
        try {
            Object source = scene;
            for (String name : List.of("peer", "painter", "pixelSource")) {
                source = Objects.requireNonNull(field(source, name).get(source));
            }
            Field saved = field(source, "saved");
            synchronized (source) {
                FrameBuffers firm = new FrameBuffers();
                ((List<?>) saved.get(source)).forEach(reference -> firm.add((WeakReference<?>) reference));
                saved.set(source, firm);
            }
        } catch (ReflectiveOperationException | InaccessibleObjectException otherWay) {
            // With a graphics card there is no such list.
        }
    }

    private static Field field(Object owner, String name) throws ReflectiveOperationException {
        Class<?> type = owner.getClass();
        Class.forName("jdk.internal.module.Modules")
                .getMethod("addOpensToAllUnnamed", Module.class, String.class)
                .invoke(null, type.getModule(), type.getPackageName());
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    @Override
    public WeakReference<?> get(int index) {
        return held.get(index).reference();
    }

    @Override
    public void add(int index, WeakReference<?> reference) {
        held.add(index, new Held(reference, reference.get()));
    }

    @Override
    public WeakReference<?> remove(int index) {
        return held.remove(index).reference();
    }

    @Override
    public int size() {
        return held.size();
    }
}
