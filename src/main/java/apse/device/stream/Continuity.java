package apse.device.stream;

import apse.device.BufferMemory;
import apse.device.Device;
import apse.device.MidiEvent;
import apse.device.pacing.BufferChoice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a connection carries from each stream to the next. The program sets it up; the supervisor's thread uses it. */
public final class Continuity {
    /**
     * The links of one port.
     *
     * @param asked those that the chosen device and channels mean
     * @param wanted the same with the user's changes in a patchbay; it is changed in place
     */
    public record Links(List<String> asked, Set<String> wanted) {}

    private final Map<String, Links> links = new HashMap<>();
    private final Map<String, Integer> sizes = new HashMap<>();
    private volatile @Nullable BufferMemory stored;
    private volatile Consumer<MidiEvent> midiListener = event -> {};
    private volatile List<String> midiSources = List.of();
    private volatile boolean taking;
    private @Nullable BufferChoice choice;
    private String choiceKey = "";

    public void keepSizesIn(BufferMemory store) {
        stored = store;
    }

    public void setMidiListener(Consumer<MidiEvent> listener) {
        midiListener = listener;
    }

    public void hear(MidiEvent event) {
        midiListener.accept(event);
    }

    public void setMidiSources(List<String> ports) {
        midiSources = List.copyOf(ports);
    }

    public List<String> midiSources() {
        return midiSources;
    }

    public void setTaking(boolean now) {
        taking = now;
    }

    public boolean isTaking() {
        return taking;
    }

    /** By the name of our port. */
    public Map<String, Links> links() {
        return links;
    }

    /** Starts an automatic buffer at the size that it last had on these devices, and follows it from there. */
    public BufferChoice resume(BufferChoice automatic, String system, @Nullable Device input, Device output, int rate) {
        choiceKey =
                String.join(" | ", system, input == null ? "no input" : input.title(), output.title(), rate + " Hz");
        BufferMemory store = stored;
        Optional.ofNullable(sizes.get(choiceKey))
                .or(() -> store == null ? Optional.empty() : store.recall(choiceKey))
                .ifPresent(automatic::resumeAt);
        sizes.put(choiceKey, automatic.frames());
        choice = automatic;
        return automatic;
    }

    /** Keeps Auto's size if it has changed. Called while the stream is well, so that a failing device teaches nothing. */
    public void noteBuffer() {
        BufferMemory store = stored;
        if (choice != null) {
            int frames = choice.frames();
            if (!Objects.equals(sizes.put(choiceKey, frames), frames) && store != null) {
                store.keep(choiceKey, frames);
            }
        }
    }

    /** The stream has ended. */
    public void forgetBuffer() {
        choice = null;
    }
}
