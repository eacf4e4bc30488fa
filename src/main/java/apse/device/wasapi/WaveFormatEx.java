package apse.device.wasapi;

import apse.device.stream.SampleType;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A WAVEFORMATEXTENSIBLE, or a plain WAVEFORMATEX.
 *
 * @param validBits how many of a sample's highest bits the device uses
 * @param speakers the mask that says where each channel goes
 */
record WaveFormatEx(
        int rate, int channels, int sampleBytes, int validBits, boolean floating, int speakers, boolean plain) {
    static final WaveFormatEx USUAL = new WaveFormatEx(48_000, 2, 4, 32, true, 3);

    private static final int PCM = 1;
    private static final int IEEE_FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int BASE_BYTES = 18;
    private static final int EXTENSION_BYTES = 22;

    /** A format's GUID is its tag, followed by these. */
    private static final byte[] GUID_TAIL = HexFormat.of().parseHex("00001000800000aa00389b71");

    WaveFormatEx(int rate, int channels, int sampleBytes, int validBits, boolean floating, int speakers) {
        this(rate, channels, sampleBytes, validBits, floating, speakers, false);
    }

    /** Returns nothing for what is not plain samples. */
    static Optional<WaveFormatEx> read(Pointer wave) {
        boolean extensible = Short.toUnsignedInt(wave.getShort(0)) == EXTENSIBLE;
        int tag = extensible ? wave.getInt(24) : wave.getShort(0);
        int bits = wave.getShort(14);
        WaveFormatEx format = new WaveFormatEx(
                wave.getInt(4),
                wave.getShort(2),
                bits / Byte.SIZE,
                extensible ? wave.getShort(18) : bits,
                tag == IEEE_FLOAT,
                extensible ? wave.getInt(20) : 0);
        boolean known = tag == IEEE_FLOAT ? bits == 32 || bits == 64 : tag == PCM && bits >= 16 && bits <= 32;
        return known && format.channels > 0 && format.rate > 0 ? Optional.of(format) : Optional.empty();
    }

    byte[] toBytes() {
        int tag = floating ? IEEE_FLOAT : PCM;
        return ByteBuffer.allocate(BASE_BYTES + EXTENSION_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) (plain ? tag : EXTENSIBLE))
                .putShort((short) channels)
                .putInt(rate)
                .putInt(rate * frameBytes())
                .putShort((short) frameBytes())
                .putShort((short) (sampleBytes * Byte.SIZE))
                .putShort((short) (plain ? 0 : EXTENSION_BYTES))
                .putShort((short) validBits)
                .putInt(speakers)
                .putInt(tag)
                .put(GUID_TAIL)
                .array();
    }

    private int frameBytes() {
        return channels * sampleBytes;
    }

    SampleType sampleType() {
        return floating
                ? SampleType.floating(sampleBytes, ByteOrder.LITTLE_ENDIAN)
                : SampleType.integer(sampleBytes, sampleBytes * Byte.SIZE, ByteOrder.LITTLE_ENDIAN);
    }

    WaveFormatEx at(int otherRate) {
        return new WaveFormatEx(otherRate, channels, sampleBytes, validBits, floating, speakers);
    }

    /** This and the same channels in each usual sample format, best first. */
    List<WaveFormatEx> variants() {
        return Stream.of(this, as(4, 32, true), as(4, 32, false), as(4, 24, false), as(3, 24, false), as(2, 16, false))
                .flatMap(WaveFormatEx::spellings)
                .distinct()
                .toList();
    }

    /** Some drivers take mono or stereo only in the plain form, which cannot say that bits are unused. */
    private Stream<WaveFormatEx> spellings() {
        return channels > 2 || validBits != sampleBytes * Byte.SIZE
                ? Stream.of(this)
                : Stream.of(this, new WaveFormatEx(rate, channels, sampleBytes, validBits, floating, speakers, true));
    }

    private WaveFormatEx as(int bytes, int bits, boolean asFloat) {
        return new WaveFormatEx(rate, channels, bytes, bits, asFloat, speakers);
    }
}
