package apse.effect;

/** Which slot is heard. Asking anew with a fresh instance repeats the transition, even to the same slot. */
public record Monitor(Signal signal, Transition transition) {
    public static final Monitor SLOT_A = new Monitor(Signal.A, Transition.CROSSFADE);

    public enum Signal {
        A,
        B,
        /** A minus B, without the dry sound. */
        DIFFERENCE
    }

    public enum Transition {
        CROSSFADE,
        /** Sounds the same whether or not the slot changes, as a blind test needs. */
        THROUGH_SILENCE
    }
}
