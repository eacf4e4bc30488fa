package apse.audiofile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference encoder does not write escaped Rice partitions, so this file is built bit by bit from RFC 9639. */
class FlacEscapeTest {
    private static final int FRAMES = 16;

    private final StringBuilder bits = new StringBuilder();

    @ParameterizedTest(name = "parameters of {0} bits")
    @ValueSource(ints = {4, 5})
    void escapedPartitionsHoldPlainResiduals(int parameterBits, @TempDir Path folder) throws IOException {
        byte[] header = streamHeader();
        put(16, 0xFFF8).put(4, 6, 0).put(8, 0, 0, FRAMES - 1); // Frame 0, mono, at the stream's rate and depth.
        put(8, checksum(0x107));
        put(8, 9 << 1).put(16, 1000); // Each sample is predicted by the one before it.
        put(2, parameterBits - 4).put(4, 2); // Four partitions.
        put(parameterBits, -1).put(5, 7).put(7, -64, 63, -1);
        put(parameterBits, -1).put(5, 0);
        put(parameterBits, 1).put(2, 0b10, 0b11).put(3, 0b010, 0b011); // Rice codes of 0, -1, 1 and -2.
        put(parameterBits, -1).put(5, 17).put(17, -33_764, 65_535, -32_767, 5);
        put(-bits.length() & 7, 0);
        put(16, checksum(0x18005));

        AudioClip clip = new Disk(folder).read(Bytes.big().add(header, take()).toArray());

        int[] integers = {1000, 936, 999, 998, 998, 998, 998, 998, 998, 997, 998, 996, -32_768, 32_767, 0, 5};
        float[] expected = new float[FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            expected[i] = integers[i] / 32_768f;
        }
        assertThat(clip.channels()[0]).isEqualTo(expected);
        assertThat(clip.warnings()).isEmpty();
    }

    private byte[] streamHeader() {
        put(8, 'f', 'L', 'a', 'C', 0x80).put(24, 34);
        put(16, FRAMES, FRAMES).put(24, 0, 0);
        put(20, 48_000).put(3, 0).put(5, 15).put(36, FRAMES).put(64, 0, 0);
        return take();
    }

    private FlacEscapeTest put(int width, long... values) {
        for (long value : values) {
            for (int bit = width - 1; bit >= 0; bit--) {
                bits.append((value >> bit) & 1);
            }
        }
        return this;
    }

    /** The remainder of the bits so far, by long division. */
    private long checksum(int polynomial) {
        BigInteger divisor = BigInteger.valueOf(polynomial);
        BigInteger rest = new BigInteger(bits.toString(), 2).shiftLeft(divisor.bitLength() - 1);
        while (rest.bitLength() >= divisor.bitLength()) {
            rest = rest.xor(divisor.shiftLeft(rest.bitLength() - divisor.bitLength()));
        }
        return rest.longValue();
    }

    private byte[] take() {
        Bytes bytes = Bytes.big();
        for (int at = 0; at < bits.length(); at += 8) {
            bytes.number(Integer.parseInt(bits, at, at + 8, 2), 1);
        }
        bits.setLength(0);
        return bytes.toArray();
    }
}
