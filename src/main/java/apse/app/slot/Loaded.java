package apse.app.slot;

import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.impulse.ShapedResponse;
import apse.impulse.WetTone;
import apse.impulse.Workbench;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A patch with the response that the engine plays for it.
 *
 * @param second the same for its second room, as {@linkplain Patch#seenFrom seen from there}; null if that cannot be read
 */
record Loaded(
        Prepared prepared,
        ShapedResponse response,
        @Nullable Loaded second) {
    /** Prepares one room, and redoes nothing that {@code known} still has right. */
    static Loaded of(
            Patch patch, Recipe recipe, Recording recording, @Nullable Loaded known, Workbench workbench, int rate)
            throws AudioFileException {
        ShapedResponse response = known != null && known.response.serves(recording, recipe, rate)
                ? known.response
                : workbench.shape(recording, recipe, rate);
        ImpulseResponse heard = known != null
                        && known.response.equals(response)
                        && toneOf(known.patch()).equals(toneOf(patch))
                ? known.prepared.impulse()
                : workbench.asHeard(response, recipe);
        return new Loaded(new Prepared(patch, recording, heard), response, null);
    }

    static WetTone toneOf(Patch patch) {
        return WetTone.of(patch.recipe().shape());
    }

    Patch patch() {
        return prepared.patch();
    }

    Loaded withSecond(@Nullable Loaded next) {
        return new Loaded(prepared, response, next);
    }

    Optional<Loaded> in(Room room) {
        return Optional.ofNullable(room == Room.FIRST ? this : second);
    }
}
