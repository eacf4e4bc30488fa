package apse.cli;

import apse.app.state.Control;
import apse.app.state.ProgramChannel;
import apse.app.state.RigSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the window and {@code live} that no preset or song undoes. */
final class RigOptions {
    @Option(
            names = "--program-channel",
            paramLabel = "N",
            description = "The MIDI channel whose program changes are obeyed: 1 to 16, any or off.")
    private @Nullable String programChannel;

    @Option(names = "--no-dry", description = "Play the wet sound alone, for a mixer's aux send.")
    private boolean noDry;

    @Option(names = "--input-trim", paramLabel = "DB", description = "A gain on top of every preset's input gain.")
    private @Nullable String inputTrim;

    @Option(names = "--master", paramLabel = "DB", description = "A gain on top of every preset's output gain.")
    private @Nullable String master;

    @Option(names = "--lock-mix", description = "Keep the wet / dry mix when the preset or song changes.")
    private boolean lockMix;

    /** A raw run is the plain convolution, so it leaves the stored levels aside. */
    RigSettings applyTo(RigSettings saved, SoundOptions sound) {
        RigSettings rig = sound.isRaw() ? RigSettings.DEFAULT.withProgramChannel(saved.programChannel()) : saved;
        rig = programChannel == null ? rig : rig.withProgramChannel(channelOf(programChannel));
        rig = noDry ? rig.with(Control.NO_DRY, 1) : rig;
        rig = lockMix ? rig.with(Control.LOCK_MIX, 1) : rig;
        rig = withLevel(rig, "--input-trim", Control.INPUT_TRIM, inputTrim);
        rig = withLevel(rig, "--master", Control.MASTER, master);
        return sound.assignments().applyTo(rig);
    }

    private static RigSettings withLevel(RigSettings rig, String option, Control control, @Nullable String text) {
        return text == null ? rig : rig.with(control, Assignments.valueOf(option, control, text));
    }

    private static ProgramChannel channelOf(String text) {
        return ProgramChannel.ALL.stream()
                .filter(channel -> channel.id().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--program-channel must be from 1 to 16, any or off, not '" + text + "'"));
    }
}
