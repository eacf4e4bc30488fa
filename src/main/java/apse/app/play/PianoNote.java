package apse.app.play;

/** One note of an FM electric piano. It allocates nothing, and can be struck again and again. */
final class PianoNote {
    static final double RELEASE_SECONDS = 0.05;
    private static final double ATTACK_SECONDS = 0.002;

    /** Leaves room for four notes at once, and for a resonance of the room on top. */
    private static final double PEAK = 0.11;

    /** A note that is held ends at -100 dB. */
    private static final double SILENT = 1e-5;

    private final int rate;
    private final double bodyDecay;
    private final double tineDecay;
    private final double levelDecay;
    private int pitch;
    private double radiansPerFrame;
    private double phase;
    private double body;
    private double tine;
    private double level;
    private double gate;
    private double gateStep;

    PianoNote(int rate) {
        this.rate = rate;
        bodyDecay = Math.exp(-1 / (0.35 * rate));
        tineDecay = Math.exp(-1 / (0.03 * rate));
        levelDecay = Math.exp(-1 / (1.2 * rate));
    }

    /** The pitch is a MIDI note number, and the velocity goes from 0 to 1. */
    void strike(int nextPitch, double velocity) {
        pitch = nextPitch;
        radiansPerFrame = 2 * Math.PI * 440 * Math.pow(2, (pitch - 69) / 12.0) / rate;
        phase = 0;
        body = 2.2 * velocity;
        // On the highest notes the tine would lie above half the rate, and fold back as a wrong pitch.
        tine = 8 * radiansPerFrame < Math.PI ? 0.9 * velocity : 0;
        level = PEAK * velocity;
        gate = 0;
        gateStep = 1 / (ATTACK_SECONDS * rate);
    }

    void release() {
        // A key that comes up before any sound was made still gives a short note.
        gate = gate == 0 ? 1 : gate;
        gateStep = -1 / (RELEASE_SECONDS * rate);
    }

    int pitch() {
        return pitch;
    }

    /** 0 once it has ended. */
    double loudness() {
        return gateStep > 0 ? level : level * gate;
    }

    /** One modulator at the note's pitch gives the body, and a quickly fading one far above it the tine. */
    void addTo(float[] samples, int from, int to) {
        for (int i = from; i < to && level > 0; i++) {
            double modulation = body * Math.sin(phase) + (tine > SILENT ? tine * Math.sin(7 * phase) : 0);
            samples[i] += (float) (level * gate * Math.sin(phase + modulation));
            phase += phase + radiansPerFrame > 2 * Math.PI ? radiansPerFrame - 2 * Math.PI : radiansPerFrame;
            body *= bodyDecay;
            tine *= tineDecay;
            gate = Math.min(1, gate + gateStep);
            level = gate <= 0 || level < SILENT ? 0 : level * levelDecay;
        }
    }
}
