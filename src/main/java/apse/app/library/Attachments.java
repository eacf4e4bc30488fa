package apse.app.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Reads the photo and the Read Me of a {@link Space}. */
public final class Attachments {
    private static final int MOST_TEXT_BYTES = 256 << 10;
    private static final int MOST_PHOTO_BYTES = 32 << 20;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final String MAC_ROMAN = "x-MacRoman";
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\uFEFF&&[^\\n\\t]]");

    /** Small accented letters in Mac OS Roman; in Windows-1252, rare capitals, rare signs or nothing. */
    private static final Pattern MAC_LETTER_IN_WORD =
            Pattern.compile("[a-z][\\x87-\\x90\\x9D\\x9F]|[\\x8D\\x8F\\x90\\x9D]|[a-z]\\xD5s\\b");

    private Attachments() {}

    /** The first 256 KB of a text in UTF-8, UTF-16, Windows-1252 or Mac OS Roman, with plain line ends. */
    public static String text(AudioLocation location) throws AudioFileException {
        byte[] bytes = AudioFiles.bytes(location, MOST_TEXT_BYTES);
        String text = new String(bytes, encoding(bytes)).replace("\r\n", "\n").replace('\r', '\n');
        return UNPRINTABLE.matcher(text).replaceAll("");
    }

    /** A whole file of at most 32 MB. */
    public static byte[] bytes(AudioLocation location) throws AudioFileException {
        byte[] bytes = AudioFiles.bytes(location, MOST_PHOTO_BYTES + 1);
        if (bytes.length > MOST_PHOTO_BYTES) {
            throw new AudioFileException(location, "it is too large to show");
        }
        return bytes;
    }

    private static Charset encoding(byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        if (raw.startsWith("\377\376") || mostlyZero(bytes, 1)) {
            return UTF_16LE;
        } else if (raw.startsWith("\376\377") || mostlyZero(bytes, 0)) {
            return UTF_16BE;
        }
        boolean whole = bytes.length < MOST_TEXT_BYTES;
        if (!UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError()) {
            return UTF_8;
        }
        boolean mac = MAC_LETTER_IN_WORD.matcher(raw).find() || (raw.contains("\r") && !raw.contains("\n"));
        // A trimmed Java runtime may lack the extended character sets.
        return mac && Charset.isSupported(MAC_ROMAN) ? Charset.forName(MAC_ROMAN) : WINDOWS;
    }

    /** In Latin text as UTF-16 without a byte order mark, every other byte is zero. */
    private static boolean mostlyZero(byte[] bytes, int first) {
        int zeros = 0;
        for (int i = first; i < bytes.length; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > bytes.length / 4;
    }
}
