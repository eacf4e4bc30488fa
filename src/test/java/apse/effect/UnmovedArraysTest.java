package apse.effect;

import static org.assertj.core.api.Assertions.assertThat;

import apse.effect.port.Loop;
import apse.effect.port.OutputTap;
import apse.effect.port.SignalProbe;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ZGC may leave it to the audio thread to move an array of 256 KiB to 4 MiB, and that takes longer than a block. */
class UnmovedArraysTest {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<String> slowToMove = new ArrayList<>();
    private long bytes;

    @ParameterizedTest
    @CsvSource({"48000, 100", "44100, 20000", "96000, 70000", "192000, 600000"})
    void theAudioThreadHoldsNoArrayThatIsSlowToMove(int rate, int length) throws IllegalAccessException {
        Controls controls = new Controls();
        EffectChain chain = new EffectChain(rate, controls, new Meters());
        controls.setTap(new OutputTap(4 * rate));
        controls.setFrozen(chain.freeze());
        walk(chain, "chain");
        walk(Loop.forLiveSound(new float[length], new float[length]), "loop");
        walk(new SignalProbe(new float[length]), "sweep");
        for (Engine engine : Engine.values()) {
            walk(new Voice(EngineSpec.of(engine), Taps.mono(new float[length]), rate / 2, 1, 0.01), engine.name());
        }
        assertThat(bytes).isGreaterThan(8L * rate * Float.BYTES);
        assertThat(slowToMove).isEmpty();
    }

    @Test
    void aLoopInALargerArrayStillTurnsRoundAtItsOwnEnd() {
        int length = 70_000;
        float[] sound = new float[length];
        sound[0] = 1;
        float[] left = new float[length + 1];
        float[] right = new float[length + 1];
        Loop.forLiveSound(sound, sound).fill(left, right, length + 1);
        assertThat(left).startsWith(sound).endsWith(1f).isEqualTo(right);
    }

    private void walk(Object object, String path) throws IllegalAccessException {
        if (object == null || !seen.add(object)) {
            return;
        }
        if (object instanceof float[] floats) {
            long size = 16 + (long) Float.BYTES * floats.length;
            bytes += size;
            if (size > 256 << 10 && size <= 4 << 20) {
                slowToMove.add(path);
            }
        } else if (object instanceof Object[] array) {
            walk(Arrays.asList(array), path);
        } else if (object instanceof Collection<?> items) {
            for (Object item : items) {
                walk(item, path);
            }
        }
        for (Class<?> type = object.getClass(); type.getName().startsWith("apse."); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    walk(field.get(object), path + "." + field.getName());
                }
            }
        }
    }
}
