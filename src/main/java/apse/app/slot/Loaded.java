package apse.app.slot;

import apse.app.state.Patch;
import apse.impulse.ShapedResponse;

/** A patch with the response that the engine plays for it. */
record Loaded(Prepared prepared, ShapedResponse response) {
    Patch patch() {
        return prepared.patch();
    }
}
