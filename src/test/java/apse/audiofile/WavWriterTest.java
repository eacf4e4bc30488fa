package apse.audiofile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WavWriterTest {
    private static final int FRAMES = 20_000;
    private static final float[][] SIGNAL = {Signals.noise(FRAMES, 2, 1), Signals.noise(FRAMES, 2, 2)};

    private Path path;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        path = folder.resolve("take.wav");
    }

    /** The JDK's reader is the judge, and the sizes in the header must be the truth. */
    private void assertPlays(int frames) throws Exception {
        try (AudioInputStream stream = AudioSystem.getAudioInputStream(path.toFile())) {
            assertThat(stream.getFormat().getEncoding()).isEqualTo(AudioFormat.Encoding.PCM_FLOAT);
            assertThat(stream.getFormat().getSampleRate()).isEqualTo(48_000);
            assertThat(stream.getFrameLength()).isEqualTo(frames);
            assertThat(stream.readAllBytes())
                    .isEqualTo(Arrays.copyOf(PcmFiles.floats(SIGNAL, 4, LITTLE_ENDIAN), 8 * frames));
        }
        assertThat(contents().getInt(4) + 8L).isEqualTo(Files.size(path));
    }

    private ByteBuffer contents() throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(path)).order(LITTLE_ENDIAN);
    }

    @Test
    void theFilePlaysBeforeItIsClosed() throws Exception {
        try (WavWriter writer = WavWriter.create(path, 2, 48_000)) {
            assertPlays(0);
            writer.write(SIGNAL, 7);
            assertPlays(7);
            writer.write(
                    Arrays.stream(SIGNAL)
                            .map(side -> Arrays.copyOfRange(side, 7, FRAMES))
                            .toArray(float[][]::new),
                    FRAMES - 7);
            assertPlays(FRAMES);
        }
    }

    @Test
    void theCommentIsAnInfoChunk() throws Exception {
        try (WavWriter writer = WavWriter.create(path, 2, 48_000, "Église")) {
            writer.write(SIGNAL, 100);
        }
        assertPlays(100);
        byte[] info = Bytes.little()
                .text("INFO")
                .chunk("ICMT", "Église\0".getBytes(UTF_8))
                .toArray();
        assertThat(Files.readAllBytes(path))
                .containsSequence(Bytes.little().chunk("LIST", info).toArray());
    }

    @Test
    void anExistingFileIsKept() throws IOException {
        Files.writeString(path, "precious");
        assertThatThrownBy(() -> WavWriter.create(path, 2, 48_000)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(path).hasContent("precious");
    }

    @Test
    void aFullDiskLeavesEveryWholeFrame() throws Exception {
        SmallDisk disk = new SmallDisk(Files.newByteChannel(path, CREATE_NEW, WRITE), 100_001);
        try (WavWriter writer = new WavWriter(disk, 2, 48_000, new byte[0], Long.MAX_VALUE)) {
            long room = disk.capacity() - Files.size(path);
            assertThatThrownBy(() -> writer.write(SIGNAL, FRAMES)).hasMessageContaining("No space");
            assertPlays((int) (room / 8));
        }
    }

    @Test
    void becomesRf64PastTheLimit() throws Exception {
        try (WavWriter writer =
                new WavWriter(Files.newByteChannel(path, CREATE_NEW, WRITE), 2, 48_000, new byte[0], 100_000)) {
            writer.write(SIGNAL, FRAMES);
        }
        ByteBuffer file = contents();
        assertThat(Files.readString(path, ISO_8859_1)).startsWith("RF64\377\377\377\377WAVEds64");
        assertThat(new long[] {file.getLong(20), file.getLong(28), file.getLong(36)})
                .containsExactly(Files.size(path) - 8, 8 * FRAMES, FRAMES);
        assertThat(AudioFiles.read(AudioLocation.of(path), 1).channels()).isDeepEqualTo(SIGNAL);
    }

    /** Writes what fits and then fails, as a real disk does. */
    private record SmallDisk(SeekableByteChannel file, long capacity) implements SeekableByteChannel {
        @Override
        public int write(ByteBuffer bytes) throws IOException {
            int room = (int) Math.min(bytes.remaining(), capacity - file.position());
            if (room == 0) {
                throw new IOException("No space left on device");
            }
            int written = file.write(bytes.slice(bytes.position(), room));
            bytes.position(bytes.position() + written);
            return written;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            return file.read(into);
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            return file.position(position);
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public SeekableByteChannel truncate(long size) throws IOException {
            return file.truncate(size);
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
