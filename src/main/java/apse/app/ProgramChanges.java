package apse.app;

import apse.app.slot.Slot;
import apse.app.state.Notices;
import apse.app.store.Preset;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The MIDI program changes that wait for their presets to be looked up. None is dropped for a later one that has none. */
final class ProgramChanges {
    private record Change(int program, Slot.Claim claim) {}

    private final Queue<Change> waiting = new ConcurrentLinkedQueue<>();

    void add(int program, Slot.Claim claim) {
        waiting.add(new Change(program, claim));
    }

    /** A whole burst costs one look at the {@code presets}. */
    void follow(Supplier<List<Preset>> presets, BiConsumer<Preset, Slot.Claim> recall, Notices notices) {
        List<Change> burst = new ArrayList<>();
        for (Change next = waiting.poll(); next != null; next = waiting.poll()) {
            burst.add(next);
        }
        List<Preset> listed = presets.get();
        for (int index = 0; index < burst.size(); index++) {
            Change change = burst.get(index);
            Preset preset = listed.stream()
                    .filter(other -> other.program() == change.program())
                    .findFirst()
                    .orElse(null);
            if (preset != null) {
                recall.accept(preset, change.claim());
            } else if (index == burst.size() - 1) {
                notices.news("No preset has MIDI program " + change.program() + ".");
            }
        }
    }
}
