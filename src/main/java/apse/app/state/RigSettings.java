package apse.app.state;

import apse.dsp.Decibels;
import apse.effect.Controls;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What fits Apse to the player's instruments and mixer. No preset or song touches it. */
public record RigSettings(
        ProgramChannel programChannel, double inputTrimDb, double masterDb, boolean noDry, boolean mixLocked) {
    public static final RigSettings DEFAULT = new RigSettings(ProgramChannel.ANY, 0, 0, false, false);

    public static final List<Control> CONTROLS =
            List.of(Control.INPUT_TRIM, Control.MASTER, Control.NO_DRY, Control.LOCK_MIX);

    /** For the {@link #CONTROLS}. */
    public double get(Control control) {
        return switch (control) {
            case INPUT_TRIM -> inputTrimDb;
            case MASTER -> masterDb;
            case NO_DRY -> noDry ? 1 : 0;
            case LOCK_MIX -> mixLocked ? 1 : 0;
            default -> throw new IllegalArgumentException(control + " is not part of the rig");
        };
    }

    public RigSettings with(Control control, double value) {
        ToDoubleFunction<Control> next =
                other -> other == control ? Math.max(control.min(), Math.min(control.max(), value)) : get(other);
        return new RigSettings(
                programChannel,
                next.applyAsDouble(Control.INPUT_TRIM),
                next.applyAsDouble(Control.MASTER),
                next.applyAsDouble(Control.NO_DRY) != 0,
                next.applyAsDouble(Control.LOCK_MIX) != 0);
    }

    public RigSettings withProgramChannel(ProgramChannel next) {
        return new RigSettings(next, inputTrimDb, masterDb, noDry, mixLocked);
    }

    public void applyTo(Controls controls) {
        controls.setInputTrim(inputTrimDb);
        controls.setMasterLevel(masterDb);
        controls.setWithoutDry(noDry);
    }

    /** The levels of a preset as they are recalled while {@code present} ones play. */
    public Mix recalled(Mix preset, Mix present) {
        return mixLocked ? preset.withWetPercent(present.wetPercent()) : preset;
    }

    /** The levels that sound, without a rig, as these do with it. */
    public Mix foldedInto(Mix mix) {
        double wetDb = noDry ? Decibels.ofGain(Math.sin(mix.wetPercent() / 100 * Math.PI / 2)) : 0;
        return new Mix(
                noDry ? 100 : mix.wetPercent(), mix.inputGainDb() + inputTrimDb, mix.outputGainDb() + masterDb + wetDb);
    }
}
