package apse.audiofile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Whatever happens to a file, the outcome is samples or a clear error, at a cost that its header cannot inflate. */
class DamagedFilesTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long MOST_BYTES = 16 << 20;
    private static final int HEADER_BYTES = 120;
    private static final byte[] TELLING_BYTES = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

    private static Disk disk;
    private static WithoutFfmpeg hidden;

    record Specimen(String name, byte[] bytes) {
        @Override
        public String toString() {
            return name;
        }
    }

    @BeforeContainer
    static void makeFolder() throws IOException {
        hidden = new WithoutFfmpeg();
        disk = new Disk(Files.createTempDirectory("apse-damage"));
        for (Specimen specimen : compressedSpecimens()) {
            disk.read(specimen.bytes());
        }
    }

    @AfterContainer
    static void removeFolder() throws IOException {
        Files.delete(disk.folder().resolve(Disk.NAME));
        Files.delete(disk.folder());
        hidden.close();
    }

    private static List<Specimen> compressedSpecimens() {
        return Stream.of(
                        "12-bit-2.flac",
                        "32-bit-2.flac",
                        "stereo.ogg",
                        "surround.ogg",
                        "stereo.mp3",
                        "untagged-mono.mp3",
                        "stereo.m4a",
                        "surround.m4a",
                        "video.mov",
                        "stereo.opus",
                        "surround.opus",
                        "stereo.ima",
                        "mono.ima",
                        "stereo.adpcm")
                .map(name -> new Specimen(name, Disk.fixture(name)))
                .toList();
    }

    @Provide
    Arbitrary<Specimen> specimens() {
        List<Specimen> pcm = PcmFormatsTest.files()
                .map(file -> new Specimen((String) file.get()[0], (byte[]) file.get()[2]))
                .toList();
        return Arbitraries.oneOf(Arbitraries.of(pcm), Arbitraries.of(compressedSpecimens()));
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(tries = 4000, seed = "1", shrinking = ShrinkingMode.OFF)
    void mutationGivesSamplesOrAClearError(@ForAll("specimens") Specimen specimen, @ForAll("seeds") long seed)
            throws IOException {
        Random random = new Random(seed);
        byte[] bytes = specimen.bytes().clone();
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(random.nextBoolean() ? HEADER_BYTES : bytes.length);
            byte value = random.nextBoolean()
                    ? (byte) random.nextInt()
                    : TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
            Arrays.fill(bytes, at, Math.min(bytes.length, at + (1 << random.nextInt(4))), value);
        }
        read(specimen.name().matches(".*(ogg|opus)") ? OggChecksums.repaired(bytes) : bytes)
                .ifPresent(clip -> {
                    assertThat(clip.channels()).hasDimensions(clip.info().channels(), (int)
                            clip.info().frames());
                    assertThat(clip.rate()).isBetween(1000.0, 768_000.0);
                });
    }

    @Property(tries = 600, seed = "2", shrinking = ShrinkingMode.OFF)
    void truncationGivesTheStartWithAWarningOrAClearError(
            @ForAll("specimens") Specimen specimen, @ForAll("seeds") long seed) throws IOException {
        Random random = new Random(seed);
        float[][] whole = disk.read(specimen.bytes()).channels();
        int kept = random.nextInt(random.nextInt(4) == 0 ? HEADER_BYTES : specimen.bytes().length);
        read(Arrays.copyOf(specimen.bytes(), kept)).ifPresent(clip -> {
            int frames = clip.channels()[0].length;
            for (int channel = 0; channel < whole.length; channel++) {
                assertThat(clip.channels()[channel]).isEqualTo(Arrays.copyOf(whole[channel], frames));
            }
            boolean statesItsLength = !specimen.name().matches(".*pipe|untagged.*");
            if (frames < whole[0].length && statesItsLength) {
                assertThat(clip.warnings()).isNotEmpty();
            }
        });
    }

    @Example
    void aHeaderThatClaimsGigabytesReservesNothingForThem() throws IOException {
        byte[] wav = PcmFiles.wav16(PcmFiles.signal(2, 16));
        wav[43] = 0x7F;
        assertThat(read(wav).orElseThrow().info().frames()).isEqualTo(PcmFiles.FRAMES);

        // 109 s in eight channels, which is within the limit.
        byte[] flac = Disk.fixture("24-bit-8.flac");
        flac[23] = 0x50;
        assertThat(read(flac).orElseThrow().warnings())
                .singleElement()
                .asString()
                .contains("0.02 s of 109.25 s");
        flac[22] = 0x7F;
        assertThat(catchThrowable(() -> disk.read(flac))).isInstanceOf(TooLongException.class);
    }

    private static Optional<AudioClip> read(byte[] bytes) throws IOException {
        AudioLocation location = disk.put(bytes);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Optional<AudioClip> clip = Optional.empty();
        try {
            clip = Optional.of(AudioFiles.read(location, 120));
        } catch (AudioFileException refusal) {
            assertThat(refusal.getMessage()).matches("Hall\\.IRS: [a-z0-9]\\P{Cc}+");
            // The reader would disguise a parser's crash as a refusal.
            if (refusal.getCause() instanceof RuntimeException crash) {
                throw crash;
            }
        }
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_BYTES);
        return clip;
    }
}
