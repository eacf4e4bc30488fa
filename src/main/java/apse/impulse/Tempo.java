package apse.impulse;

/** A pre-delay that keeps time with the music. A beat is a quarter note. */
public record Tempo(double beatsPerMinute, Note note) {
    public static final Tempo FREE = new Tempo(120, Note.OFF);

    /** Shortest first. T is a triplet and D is dotted. */
    public enum Note {
        OFF("off", 0),
        SIXTY_FOURTH("1/64", 1.0 / 16),
        THIRTY_SECOND("1/32", 1.0 / 8),
        SIXTEENTH_TRIPLET("1/16T", 1.0 / 6),
        SIXTEENTH("1/16", 1.0 / 4),
        EIGHTH_TRIPLET("1/8T", 1.0 / 3),
        DOTTED_SIXTEENTH("1/16D", 3.0 / 8),
        EIGHTH("1/8", 1.0 / 2),
        QUARTER_TRIPLET("1/4T", 2.0 / 3),
        DOTTED_EIGHTH("1/8D", 3.0 / 4),
        QUARTER("1/4", 1);

        private final String id;
        private final double beats;

        Note(String id, double beats) {
            this.id = id;
            this.beats = beats;
        }

        public String id() {
            return id;
        }

        /** Its place among the notes, as a knob counts them. */
        public int place() {
            return ordinal();
        }

        /** The note nearest to a place. */
        public static Note at(double place) {
            return values()[(int) Math.max(0, Math.min(values().length - 1, Math.round(place)))];
        }
    }

    public Tempo {
        if (!(beatsPerMinute >= 1)) {
            throw new IllegalArgumentException("No such tempo: " + beatsPerMinute);
        }
    }

    double noteMs() {
        return note.beats * 60_000 / beatsPerMinute;
    }
}
