package apse.app.play;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The demo synth. It plays its phrase until somebody plays a note, and from then on only what they play. */
public final class DemoSynth {
    private static final int KEYS = 128;

    private final BitSet down = new BitSet(KEYS);
    private final BitSet sustained = new BitSet(KEYS);
    private boolean pedal;
    private boolean phraseIsWanted = true;
    private @Nullable SynthSource source;

    /** The source for a new start of the synth. Slow, as it works the phrase out. */
    SynthSource sourceAt(int rate) {
        SynthSource made = new SynthSource(rate, DemoPhrase.at(rate));
        synchronized (this) {
            if (!phraseIsWanted) {
                made.endPhrase();
            }
            source = made;
        }
        return made;
    }

    /** Notes are ignored until the next start, which begins with the phrase again. */
    synchronized void stop() {
        releaseAll();
        source = null;
        phraseIsWanted = true;
    }

    /** Silences the phrase before the first note, also if the synth is still starting. */
    public synchronized void endPhrase() {
        phraseIsWanted = false;
        if (source != null) {
            source.endPhrase();
        }
    }

    /** A velocity of 0 ends the note. */
    public synchronized void note(int key, int velocity) {
        if (source == null) {
            return;
        }
        down.set(key, velocity > 0);
        sustained.set(key, velocity == 0 && pedal);
        if (velocity > 0) {
            endPhrase();
        }
        if (!sustained.get(key)) {
            source.send(key, velocity);
        }
    }

    synchronized void sustain(boolean on) {
        pedal = on;
        if (!on) {
            sustained.stream().boxed().toList().forEach(key -> note(key, 0));
        }
    }

    public synchronized void releaseAll() {
        sustain(false);
        down.stream().boxed().toList().forEach(key -> note(key, 0));
    }
}
