package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.List;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import org.junit.jupiter.api.Test;

/** Fails when a new JavaFX has changed the private fields that {@link FrameBuffers} depends on. */
class FrameBuffersTest extends WindowTestBase {
    @Test
    void aFrameBufferOutlivesAGarbageCollection() throws ReflectiveOperationException {
        assumeFalse(onFx(() -> Platform.isSupported(ConditionalFeature.SCENE3D)), "Needs drawing by the processor");
        Object found = stage.getScene();
        for (String name : List.of("peer", "painter", "pixelSource", "saved")) {
            Field field = found.getClass().getDeclaredField(name);
            field.setAccessible(true);
            found = field.get(found);
        }
        List<?> saved = (List<?>) found;
        await("a frame has been drawn", () -> !saved.isEmpty());
        WeakReference<?> buffer = (WeakReference<?>) saved.get(0);
        System.gc();
        assertThat(saved).isInstanceOf(FrameBuffers.class);
        assertThat(buffer.get()).isNotNull();
    }
}
