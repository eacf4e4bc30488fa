package apse.effect;

/** Lets tests in other packages see what a chain has been told. */
public final class ChainState {
    private ChainState() {}

    public static boolean isFrozen(Controls controls) {
        return controls.frozen != null;
    }
}
