package apse.app.state;

/** The two slots. Outside the Compare view only A plays. */
public enum Side {
    A,
    B;

    public Side other() {
        return this == A ? B : A;
    }
}
