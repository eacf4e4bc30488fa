package apse.app.play;

/** What the effect is played with. */
public enum Feed {
    OFF,
    INPUT,
    DEMO,
    LOOP
}
