package apse.audiofile.mp3;

/** The four bytes that open an MPEG audio frame. Only {@link #isValid} may be asked of arbitrary bits. */
record Mp3Header(int bits) {
    static final int BYTES = 4;

    private static final int[] MPEG_1_KBPS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KBPS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    private static final int[] MPEG_1_RATES_HZ = {44_100, 48_000, 32_000};
    private static final int MPEG_1 = 3;
    private static final int MPEG_2 = 2;
    private static final int RESERVED_VERSION = 1;
    private static final int LAYER_3 = 1;
    private static final int MONO = 3;

    /** Whether this is Layer III with a stated bit rate. */
    boolean isValid() {
        return field(21, 11) == 0x7FF
                && version() != RESERVED_VERSION
                && field(17, 2) == LAYER_3
                && field(12, 4) % 15 != 0
                && field(10, 2) < MPEG_1_RATES_HZ.length;
    }

    boolean continues(Mp3Header first) {
        return isValid() && rate() == first.rate() && channels() == first.channels();
    }

    int rate() {
        return MPEG_1_RATES_HZ[field(10, 2)] / (version() == MPEG_1 ? 1 : version() == MPEG_2 ? 2 : 4);
    }

    int channels() {
        return field(6, 2) == MONO ? 1 : 2;
    }

    int samples() {
        return version() == MPEG_1 ? 1152 : 576;
    }

    int frameBytes() {
        int kbps = (version() == MPEG_1 ? MPEG_1_KBPS : MPEG_2_KBPS)[field(12, 4)];
        return samples() / 8 * kbps * 1000 / rate() + field(9, 1);
    }

    /** Where a Xing tag would start: after the header and the side information. */
    int tagOffset() {
        return BYTES + (version() == MPEG_1 ? (channels() == 1 ? 17 : 32) : (channels() == 1 ? 9 : 17));
    }

    private int version() {
        return field(19, 2);
    }

    private int field(int lowestBit, int width) {
        return (bits >>> lowestBit) & ((1 << width) - 1);
    }
}
