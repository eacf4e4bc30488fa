package apse.app.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.audiofile.AudioLocation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttachmentsTest {
    @TempDir
    Path folder;

    private AudioLocation file(byte[] bytes) throws IOException {
        return AudioLocation.of(Files.write(folder.resolve("Read Me.txt"), bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252", "x-MacRoman"})
    void textIsReadInAnyUsualEncoding(String encoding) throws IOException {
        String text = "St Mary’s café, 20°\r\n\t© Müller";
        assertThat(Attachments.text(file(text.getBytes(Charset.forName(encoding)))))
                .isEqualTo(text.replace("\r", ""));
    }

    @Test
    void marksAndControlCharactersAreDropped() throws IOException {
        assertThat(Attachments.text(file("\uFEFF教会\33\rhall".getBytes(UTF_8)))).isEqualTo("教会\nhall");
    }

    @Test
    void longTextIsCutAndStaysUtf8() throws IOException {
        assertThat(Attachments.text(file("教".repeat(100_000).getBytes(UTF_8))))
                .startsWith("教教")
                .hasSizeLessThan(90_000);
    }

    @Test
    void aHugePhotoIsRefused() throws IOException {
        AudioLocation huge = file(new byte[33 << 20]);
        assertThatThrownBy(() -> Attachments.bytes(huge)).hasMessageContaining("too large");
    }
}
