package apse.app.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import apse.app.download.DownloadException.NotThere;
import apse.app.library.KnownSpace;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Brings one space from the server as a zip: the one named as its folder, another in there, or one made of its files. */
final class Transfer {
    /** The largest known space has 870 MB. */
    private static final long MOST_BYTES = 2_000_000_000;

    private static final int MOST_LISTING_BYTES = 1 << 20;
    private static final int MOST_NAMES = 1000;
    private static final int DEEPEST_FOLDER = 3;
    /** Each report redraws the window. */
    private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final int TELLING_BYTES = 64;
    private static final String ZIP_SIGNATURE = "PK\3\4";
    private static final Pattern WORTH_FETCHING = Pattern.compile("(?i).*\\.(wav|flac|aiff?|amb|txt|jpe?g|png)");

    private final RoomServer server;
    private final KnownSpace space;
    private final URI folder;
    private final long freeBytes;
    private final Consumer<Progress> progress;
    private final byte[] buffer = new byte[1 << 16];
    private long received;
    private long reportedNanos = System.nanoTime() - REPORT_NANOS;
    private int namesSeen;

    Transfer(RoomServer server, KnownSpace space, long freeBytes, Consumer<Progress> progress) {
        this.server = server;
        this.space = space;
        this.freeBytes = freeBytes;
        this.progress = progress;
        folder = server.folderOf(space);
    }

    /** Any failure but a {@link DownloadException} is that of {@code out}. */
    void writeZip(OutputStream out) throws IOException {
        String usual = space.folder() + ".zip";
        try {
            copyZip(usual, out);
        } catch (NotThere missed) {
            List<String> names = namesIn("");
            Optional<String> other = names.stream()
                    .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".zip") && !name.equals(usual))
                    .findFirst();
            if (other.isPresent()) {
                copyZip(other.get(), out);
                return;
            }
            List<String> files = filesAmong(names, "", 0);
            if (files.isEmpty()) {
                throw missed;
            }
            pack(files, out);
        }
    }

    private void copyZip(String name, OutputStream out) throws IOException {
        try (Reply reply = ask(name)) {
            admit(reply.statedBytes());
            byte[] start = reply.readNBytes(TELLING_BYTES);
            String text = new String(start, ISO_8859_1);
            if (!text.startsWith(ZIP_SIGNATURE)) {
                throw new NotThere(folder.getHost()
                        + (text.contains("<")
                                ? " sent a web page in place of the zip; the network may want you to sign in"
                                : " sent something that is not a zip"));
            }
            out.write(start);
            received += start.length;
            copy(reply, out, share -> share);
        }
    }

    private List<String> namesIn(String path) throws IOException {
        try (Reply reply = ask(path)) {
            String page = new String(reply.readNBytes(MOST_LISTING_BYTES), UTF_8);
            List<String> names = DirectoryIndex.names(page, DirectoryIndex.resolve(folder, path));
            namesSeen += names.size();
            if (namesSeen > MOST_NAMES) {
                throw new DownloadException("its folder holds more than " + MOST_NAMES + " files, which no room needs");
            }
            return names;
        } catch (NotThere unlisted) {
            return List.of();
        }
    }

    /** The examples are songs played through the room, and copies. */
    private List<String> filesAmong(List<String> names, String path, int depth) throws IOException {
        List<String> files = new ArrayList<>();
        for (String name : names) {
            if (WORTH_FETCHING.matcher(name).matches()) {
                files.add(path + name);
            } else if (name.endsWith("/") && depth < DEEPEST_FOLDER && !name.equalsIgnoreCase("examples/")) {
                files.addAll(filesAmong(namesIn(path + name), path + name, depth + 1));
            }
        }
        return files;
    }

    private void pack(List<String> files, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            // Packing would take a core from the sound.
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (int index = 0; index < files.size(); index++) {
                int done = index;
                try (Reply reply = ask(files.get(index))) {
                    admit(received + reply.statedBytes());
                    zip.putNextEntry(new ZipEntry(space.key() + "/" + files.get(index)));
                    copy(reply, zip, share -> (done + share) / files.size());
                }
            }
        }
    }

    private Reply ask(String path) throws IOException {
        return Reply.to(DirectoryIndex.resolve(folder, path), server);
    }

    private void copy(Reply reply, OutputStream out, DoubleUnaryOperator shareOfAll) throws IOException {
        long before = received;
        for (int count = reply.read(buffer); count >= 0; count = reply.read(buffer)) {
            received += count;
            admit(received);
            out.write(buffer, 0, count);
            if (System.nanoTime() - reportedNanos >= REPORT_NANOS) {
                reportedNanos = System.nanoTime();
                double share = reply.statedBytes() > 0 ? (double) (received - before) / reply.statedBytes() : 0;
                progress.accept(new Progress(received, shareOfAll.applyAsDouble(share)));
            }
        }
    }

    private void admit(long bytes) throws DownloadException {
        if (bytes > MOST_BYTES || bytes < 0) {
            throw new DownloadException("it is larger than 2 GB, which no room needs");
        } else if (bytes > freeBytes) {
            throw new DownloadException("the disk is too full for it; " + freeBytes / 1_000_000 + " MB are free");
        }
    }
}
