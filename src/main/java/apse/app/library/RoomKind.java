package apse.app.library;

/** What sort of place an impulse response comes from. */
public enum RoomKind {
    CHURCH("church"),
    HALL("hall"),
    CAVE("cave"),
    TUNNEL("tunnel"),
    OUTDOORS("outdoors"),
    INDUSTRIAL("industrial"),
    ROOM("room"),
    /** No place at all: a spring, a membrane, a network of delays. */
    EFFECT("effect"),
    /** A loudspeaker for a guitar or a bass. */
    CABINET("cabinet");

    private final String word;

    RoomKind(String word) {
        this.word = word;
    }

    /** In lower case, as it is shown and searched for. */
    public String word() {
        return word;
    }
}
