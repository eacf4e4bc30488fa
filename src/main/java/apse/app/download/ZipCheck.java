package apse.app.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Turns away a zip that is cut short, or made to exhaust whoever reads it. Apse reads no entry past its stated size. */
final class ZipCheck {
    private static final int MOST_ENTRIES = 10_000;

    /** Sound packs to about a half. Computed rooms may be mostly silence, which packs far better, but they are small. */
    private static final double MOST_GROWTH = 20;

    private static final double HARMLESS_BYTES = 1e9;

    private static final String END_RECORD = "PK\5\6";
    private static final int END_RECORD_BYTES = 22;
    private static final int LONGEST_COMMENT = 65_535;
    private static final int ENTRY_COUNT_AT = 10;

    private ZipCheck() {}

    static void check(Path zip) throws IOException {
        if (statedEntries(zip) > MOST_ENTRIES) {
            throw new DownloadException("the zip holds more than " + MOST_ENTRIES + " files, which no room needs");
        }
        if (unpackedBytes(zip) > Math.max(HARMLESS_BYTES, MOST_GROWTH * (double) Files.size(zip))) {
            throw new DownloadException("the zip would unpack to far more than any room needs");
        }
    }

    /** From the record at the end, since opening the zip takes memory for every entry. */
    private static int statedEntries(Path zip) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(zip.toFile(), "r")) {
            byte[] bytes = new byte[(int) Math.min(file.length(), END_RECORD_BYTES + LONGEST_COMMENT)];
            file.seek(file.length() - bytes.length);
            file.readFully(bytes);
            String tail = new String(bytes, ISO_8859_1);
            int end = tail.lastIndexOf(END_RECORD, bytes.length - END_RECORD_BYTES);
            if (end < 0) {
                throw new DownloadException("the zip broke off before its end");
            }
            return tail.charAt(end + ENTRY_COUNT_AT) | tail.charAt(end + ENTRY_COUNT_AT + 1) << Byte.SIZE;
        }
    }

    private static double unpackedBytes(Path zip) throws DownloadException {
        try (ZipFile file =
                ZipFile.builder().setPath(zip).setIgnoreLocalFileHeader(true).get()) {
            return Collections.list(file.getEntries()).stream()
                    .mapToDouble(ZipArchiveEntry::getSize)
                    .sum();
        } catch (IOException | RuntimeException damage) {
            throw new DownloadException("the zip is damaged", damage);
        }
    }
}
