package apse.app.play;

import apse.effect.port.Loop;
import java.util.List;

/** A short FM electric-piano phrase, with rests in which the room can be heard. */
final class DemoPhrase {
    private static final double BEAT_SECONDS = 0.3;
    private static final int BEATS = 32;

    /** The pitch is a MIDI note number. */
    private record Note(double beat, int pitch, double beats, double velocity) {}

    private static final List<Note> NOTES = List.of(
            new Note(0, 50, 4, 0.9),
            new Note(1, 57, 3, 0.7),
            new Note(2, 64, 2, 0.8),
            new Note(3, 65, 1, 0.8),
            new Note(4, 72, 1, 1),
            new Note(5, 69, 0.6, 0.8),
            new Note(8, 46, 4, 0.9),
            new Note(9, 57, 3, 0.7),
            new Note(10, 62, 2, 0.8),
            new Note(11, 77, 0.5, 0.9),
            new Note(11.5, 76, 0.5, 0.8),
            new Note(12, 72, 0.8, 1),
            new Note(16, 43, 3, 0.9),
            new Note(17, 58, 2, 0.7),
            new Note(18, 65, 1, 0.8),
            new Note(19, 69, 0.5, 0.9),
            new Note(20, 45, 0.5, 0.9),
            new Note(20, 61, 0.5, 0.8),
            new Note(20, 67, 0.5, 0.8),
            new Note(23, 50, 0.5, 1),
            new Note(23, 65, 0.5, 0.9),
            new Note(23, 69, 0.5, 0.9),
            new Note(23, 76, 0.5, 1));

    private DemoPhrase() {}

    static Loop at(int rate) {
        float[] samples = new float[(int) (BEATS * BEAT_SECONDS * rate)];
        NOTES.forEach(note -> add(note, samples, rate));
        return Loop.forLiveSound(samples, samples);
    }

    private static void add(Note note, float[] samples, int rate) {
        int start = (int) (note.beat() * BEAT_SECONDS * rate);
        int release = start + (int) (note.beats() * BEAT_SECONDS * rate);
        PianoNote sound = new PianoNote(rate);
        sound.strike(note.pitch(), note.velocity());
        sound.addTo(samples, start, release);
        sound.release();
        sound.addTo(samples, release, samples.length);
    }
}
