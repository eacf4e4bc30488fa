package apse.app.slot;

import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.dsp.SlabPool;
import apse.effect.Voice;
import apse.effect.VoiceControls;
import apse.impulse.Recording;
import apse.impulse.Workbench;
import java.util.List;
import java.util.function.Consumer;

/**
 * A patch as a slot would play it, with its whole responses, for a chain that has no {@link Rack}.
 *
 * @param ringSeconds how long its rooms ring, without the shimmer
 */
public record StandaloneVoice(Voice voice, double ringSeconds) {
    /** Blocks. It fails if either room cannot be read. */
    public static StandaloneVoice of(Patch patch, int rate, Consumer<String> warnings) throws AudioFileException {
        Workbench workbench = new Workbench();
        SlabPool pool = new SlabPool(0);
        Loaded loaded = load(patch, workbench, rate, warnings)
                .withSecond(
                        patch.second() == null ? null : load(patch.seenFrom(Room.SECOND), workbench, rate, warnings));
        double anyLoad = Double.POSITIVE_INFINITY;
        List<VoicePlan.Built> built =
                VoicePlan.buildAll(VoicePlan.of(loaded, 0, anyLoad).withSecond(loaded, 0, anyLoad), workbench, pool);
        Knobs knobs = Knobs.of(patch, rate, 0);
        VoiceControls controls =
                new VoiceControls(knobs.with(knobs.pairingOf(built)).setting());
        return new StandaloneVoice(
                SlotVoice.voiceOf(SlotVoice.roomsOf(built, knobs, pool), controls), knobs.ringSeconds(built));
    }

    private static Loaded load(Patch room, Workbench workbench, int rate, Consumer<String> warnings)
            throws AudioFileException {
        Recording recording = Recording.load(room.impulse());
        recording.warnings(room.recipe().layout()).forEach(warnings);
        recording.inactiveControls(room.recipe()).forEach(warnings);
        return Loaded.of(room, room.recipe(), recording, null, workbench, rate);
    }
}
