package apse.app.play;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.store.Preset;
import apse.device.Backend;
import apse.device.MidiEvent;
import apse.device.MidiInputs;
import apse.device.MidiListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which MIDI ports Apse listens on, so that the others stay free for a soft synth. While a control is being
 * learned all are open, and the one that it is learned from becomes a chosen one.
 */
public final class MidiPorts implements AutoCloseable {
    /** ALSA's card number and Windows' prefix depend on the socket and on the order of plugging in. */
    private static final Pattern SOCKET = Pattern.compile("(?<=\\[hw:)\\d+|^\\d+- ");

    private final Transport transport;
    private final MidiControl control;
    private final Watched<List<String>> present = new Watched<>(List.of());
    private final MidiListener hearing = new Hearing();
    private volatile @Nullable MidiInputs inputs;

    public MidiPorts(Transport transport, MidiControl control) {
        this.transport = transport;
        this.control = control;
        transport.setup().watch(this::follow);
        control.learning().watch(this::follow);
        control.bindings().watch(this::follow);
    }

    /**
     * Starts to listen. Release 1.0.0 listened on every port, so whoever has bindings or presets from it, and may be
     * sending program changes, keeps every port until they choose.
     */
    public void start(Folders folders) {
        if (control.bindings().get().isEmpty() && !holdsPresets(folders.presets())) {
            transport.setup().update(old -> old.midiPorts() == null ? old.withMidiPorts(List.of()) : old);
        }
        transport.hearServerMidi(hearing::message);
        inputs = new MidiInputs(hearing, this::isWanted, present::set);
        follow();
    }

    private static boolean holdsPresets(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.anyMatch(Preset::isPresetFile);
        } catch (IOException | UncheckedIOException unreadable) {
            return false;
        }
    }

    /** The system's ports. Those of JACK or PipeWire are in the {@link DeviceCatalog}'s listing. */
    public Watched<List<String>> present() {
        return present;
    }

    /** The chosen ports, of either kind, plugged in or not. It changes with the set-up and with {@link #present}. */
    public List<String> chosen() {
        return Objects.requireNonNullElseGet(transport.setup().get().midiPorts(), present);
    }

    /** The chosen ports that are not among these. */
    public List<String> chosenBut(List<String> connected) {
        return chosen().stream()
                .filter(port -> connected.stream().noneMatch(name -> isSamePort(name, port)))
                .toList();
    }

    public boolean isChosen(String port) {
        return chosen().stream().anyMatch(name -> isSamePort(name, port));
    }

    public void choose(String port, boolean on) {
        Stream<String> others = chosen().stream().filter(name -> !isSamePort(name, port));
        List<String> next =
                Stream.concat(others, on ? Stream.of(port) : Stream.empty()).toList();
        transport.setup().update(old -> old.withMidiPorts(next));
    }

    /** Names each chosen port that is not there, as it may be misspelt. Asks the system, which blocks. */
    public void warnOfAbsent(Notices notices) {
        Backend backend = transport.setup().get().devices().backend();
        for (String port : chosenBut(MidiInputs.names())) {
            if (!(backend.hasPatchbay() && backend.devices().midiInputs().contains(port))) {
                notices.warning(
                        "The MIDI port \"" + port + "\" is not connected. Apse listens to it as soon as it is.");
            }
        }
    }

    /** For a program in which the choice cannot change: with no port chosen, there is no need to keep listing them. */
    public void stopIfNoneIsChosen() {
        if (List.of().equals(transport.setup().get().midiPorts())) {
            close();
        }
    }

    /** What to tell the musician while this control waits to be learned. */
    public String promptFor(Control pupil) {
        if (present.get().isEmpty()
                && !transport.setup().get().devices().backend().hasPatchbay()) {
            return "There is no MIDI port. Connect a controller to learn " + pupil.title() + ". Esc cancels.";
        }
        String gesture = pupil.isSwitch() ? "Press a foot switch, button or key" : "Move a knob or pedal";
        if (present.get().isEmpty() && chosen().isEmpty()) {
            return "To learn " + pupil.title() + ", tick a MIDI port in the settings (F2) or connect one to "
                    + MidiEvent.SERVER_PORT + ". Esc cancels.";
        }
        return gesture + " for " + pupil.title() + ". Esc cancels.";
    }

    private static boolean isSamePort(String one, String other) {
        return SOCKET.matcher(one)
                .replaceAll("")
                .equalsIgnoreCase(SOCKET.matcher(other).replaceAll(""));
    }

    boolean isWanted(String port) {
        return control.learning().get().isPresent() || isChosen(port);
    }

    MidiListener hearing() {
        return hearing;
    }

    private void follow() {
        MidiInputs open = inputs;
        if (open != null) {
            open.lookAgain();
        }
        transport.expectServerMidi(open != null
                && (control.learning().get().isPresent()
                        || !control.bindings().get().isEmpty()
                        || !chosen().isEmpty()));
    }

    @Override
    public void close() {
        MidiInputs open = inputs;
        if (open != null) {
            open.close();
        }
    }

    private final class Hearing implements MidiListener {
        @Override
        public void message(MidiEvent event) {
            boolean wasLearning = control.learning().get().isPresent();
            control.message(event);
            boolean taught = wasLearning && control.learning().get().isEmpty();
            if (taught && !event.port().equals(MidiEvent.SERVER_PORT) && !isChosen(event.port())) {
                choose(event.port(), true);
            }
        }

        @Override
        public void controlChange(int channel, int controller, int value) {
            control.controlChange(channel, controller, value);
        }

        @Override
        public void programChange(int channel, int program) {
            control.programChange(channel, program);
        }

        @Override
        public void problem(String message) {
            control.problem(message);
        }
    }
}
