package apse.app.play;

import apse.effect.port.Source;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** The audio thread's side of the {@link DemoSynth}. One thread at a time sends it notes. */
final class SynthSource implements Source {
    private static final int VOICES = 16;

    /** Far more than can be played during one buffer. A power of two. */
    private static final int QUEUE = 512;

    private final Source phrase;
    private final float phraseFadePerFrame;
    private final PianoNote[] notes = new PianoNote[VOICES];
    private final int[] queue = new int[QUEUE];
    private final AtomicInteger sent = new AtomicInteger();
    private final AtomicInteger taken = new AtomicInteger();
    private volatile boolean phraseHasEnded;
    private float phraseGain = 1;
    private boolean started;

    SynthSource(int rate, Source phrase) {
        this.phrase = phrase;
        phraseFadePerFrame = (float) (1 / (PianoNote.RELEASE_SECONDS * rate));
        Arrays.setAll(notes, voice -> new PianoNote(rate));
    }

    void endPhrase() {
        phraseHasEnded = true;
    }

    /** Dropped if the queue is full, as it may be while the sound card is away. */
    void send(int key, int velocity) {
        int at = sent.get();
        if (at - taken.get() < QUEUE) {
            queue[at & (QUEUE - 1)] = (key << 8) | velocity;
            sent.set(at + 1);
        }
    }

    @Override
    public void fill(float[] left, float[] right, int frames) {
        for (int at = taken.get(); at != sent.get(); taken.set(++at)) {
            int event = queue[at & (QUEUE - 1)];
            play(event >> 8, event & 0xff);
        }
        fillWithPhrase(left, right, frames);
        for (PianoNote note : notes) {
            note.addTo(left, 0, frames);
        }
        System.arraycopy(left, 0, right, 0, frames);
    }

    private void fillWithPhrase(float[] left, float[] right, int frames) {
        boolean ended = phraseHasEnded;
        phraseGain = ended && !started ? 0 : phraseGain;
        started = true;
        (phraseGain > 0 ? phrase : SILENCE).fill(left, right, frames);
        for (int i = 0; ended && i < frames; i++) {
            phraseGain = Math.max(0, phraseGain - phraseFadePerFrame);
            left[i] *= phraseGain;
        }
    }

    private void play(int key, int velocity) {
        PianoNote faintest = notes[0];
        for (PianoNote note : notes) {
            if (note.pitch() == key) {
                note.release();
            }
            faintest = note.loudness() < faintest.loudness() ? note : faintest;
        }
        if (velocity > 0) {
            faintest.strike(key, (double) velocity / ControllerEvent.HIGHEST);
        }
    }
}
