package apse.device.javasound;

/** How each platform's lines behave under Java Sound. */
enum Model {
    /** A card driven directly: two periods up to 1024 frames, 20 ms periods above, and a stop at every xrun. */
    ALSA_CARD(Host.ALSA, 24),
    /** A sound server's plugin, which moves 64 frames at a time whatever the ring, and also stops at an xrun. */
    ALSA_SERVER(Host.ALSA, 32),
    /** Callbacks of 512 frames. */
    MACOS(Host.CORE_AUDIO, 24),
    /** Capture in steps of 31.25 ms, 16 bits only, and an output that stalls after an underrun until flushed. */
    WINDOWS(Host.DIRECT_SOUND, 16);

    final Host host;
    final int bits;

    Model(Host host, int bits) {
        this.host = host;
        this.bits = bits;
    }

    int inputStep(int ring, int rate) {
        return this == WINDOWS ? rate / 32 : outputStep(ring, rate);
    }

    int outputStep(int ring, int rate) {
        return switch (this) {
            case ALSA_CARD -> ring <= 1024 ? ring / 2 : rate / 50;
            case ALSA_SERVER -> 64;
            case MACOS -> 512;
            case WINDOWS -> rate / 100;
        };
    }
}
