package apse.app.library;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.audiofile.NotAudioException;
import apse.audiofile.TooLongException;
import apse.impulse.Companions;
import apse.impulse.Recording;
import apse.impulse.analysis.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/** Scans a file, a folder or a zip. It reads only headers, and tells audio and zips by their content. */
public final class Shelves {
    /** Where the name promises audio, other content is worth a message. */
    private static final Pattern AUDIO_NAME =
            Pattern.compile("(?is).*\\.(wave?|w64|aif[fc]?|caf|flac|ogg|mp3|irs|amb|m4a|qta|opus|wv|wir|sofa)");

    /** In a zip these may be locked or packed in a rare way, which is no loss of sound. */
    private static final Pattern DOCUMENT_NAME =
            Pattern.compile("(?is).*\\.(txt|md|rtf|pdf|html?|docx?|jpe?g|png|gif|url)");

    private static final Pattern ZIP_NAME = Pattern.compile("(?is)(.+)\\.zip");
    private static final Pattern ZIP_SIGNATURE = Pattern.compile("PK(\\x03\\x04|\\x05\\x06|\\x07\\x08)");

    private final IntConsumer filesSeen;
    private final List<Space> spaces = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private int seen;

    private Shelves(IntConsumer filesSeen) {
        this.filesSeen = filesSeen;
    }

    /**
     * Finds the impulse responses. A shelf without any has at least one problem, which says why.
     *
     * @param filesSeen is told the running count after each file, on the calling thread
     * @throws CancellationException if the thread is interrupted, which it stays
     */
    public static Shelf scan(Path fileFolderOrZip, IntConsumer filesSeen) {
        Shelves scan = new Shelves(filesSeen);
        AudioLocation root = AudioLocation.of(fileFolderOrZip);
        if (Files.isDirectory(fileFolderOrZip)) {
            scan.folder(fileFolderOrZip);
        } else if (isZip(root)) {
            scan.zip(root);
        } else {
            scan.loneFile(root);
        }
        Samples.stopIfInterrupted();
        if (scan.spaces.isEmpty() && scan.problems.isEmpty()) {
            scan.report(new AudioFileException(root, "it holds no impulse response"));
        }
        List<Space> spaces = new ArrayList<>(DistinctTitles.of(scan.spaces));
        spaces.sort(Comparator.comparing(Space::title, LibraryOrder.NATURAL));
        return new Shelf(fileFolderOrZip, spaces, scan.problems);
    }

    /** Whether this is a folder or a zip, which may hold many impulse responses, rather than one file. */
    public static boolean isCollection(Path path) {
        return Files.isDirectory(path) || isZip(AudioLocation.of(path));
    }

    private void folder(Path root) {
        try {
            String name = AudioLocation.of(root.toAbsolutePath().normalize()).name();
            spaces.addAll(new SpaceFinder(this::probeMember).of(name, FolderWalk.list(root, this::report)));
        } catch (IOException problem) {
            report(root, problem);
        }
    }

    private void zip(AudioLocation zip) {
        String name = ZIP_NAME.matcher(zip.name()).replaceFirst("$1");
        try {
            spaces.addAll(AudioFiles.withZipEntries(
                    zip.file(),
                    entries -> new SpaceFinder(this::probeMember)
                            .of(name, entries.stream().map(ScannedFile::inZip).toList())));
        } catch (AudioFileException problem) {
            report(problem);
        }
    }

    /** The file brings its companions, as it will when it is played. */
    private void loneFile(AudioLocation file) {
        try {
            AudioInfo own = probe(file);
            Path parent = file.file().toAbsolutePath().getParent();
            List<String> folder = parent == null
                    ? List.of()
                    : List.of(AudioLocation.of(parent).name());
            Entry entry = withCompanions(new EntryFinder.Audio(new ScannedFile(file, folder), own));
            spaces.add(new Space(entry.title(), List.of(entry), null, null));
        } catch (AudioFileException problem) {
            report(problem);
        }
    }

    private static Entry withCompanions(EntryFinder.Audio own) {
        try {
            List<EntryFinder.Audio> set = new ArrayList<>();
            for (AudioLocation member : Companions.of(own.location())) {
                set.add(new EntryFinder.Audio(new ScannedFile(member, own.item().folders()), playableHeader(member)));
            }
            List<Entry> entries = EntryFinder.of(set);
            if (entries.size() == 1) {
                Entry joined = entries.get(0);
                return new Entry(own.location(), joined.title(), joined.position(), joined.type(), joined.info());
            }
        } catch (AudioFileException brokenSet) {
            // The file plays alone, and loading it says why.
        }
        return EntryFinder.of(List.of(own)).get(0);
    }

    private Optional<AudioInfo> probeMember(AudioLocation file) {
        try {
            return Optional.of(probe(file));
        } catch (NotAudioException other) {
            boolean namedZip = ZIP_NAME.matcher(file.name()).matches();
            if (file.entry() == null && isZip(file)) {
                zip(file);
            } else if (namedZip && file.entry() != null) {
                report(new AudioFileException(file, "a zip inside a zip is not read; unpack the outer one first"));
            } else if (namedZip || AUDIO_NAME.matcher(file.name()).matches()) {
                report(other);
            }
        } catch (AudioFileException problem) {
            if (file.entry() == null || !DOCUMENT_NAME.matcher(file.name()).matches()) {
                report(problem);
            }
        }
        return Optional.empty();
    }

    private AudioInfo probe(AudioLocation file) throws AudioFileException {
        Samples.stopIfInterrupted();
        filesSeen.accept(++seen);
        return playableHeader(file);
    }

    private static AudioInfo playableHeader(AudioLocation file) throws AudioFileException {
        AudioInfo info = AudioFiles.info(file);
        if (info.frames() == 0) {
            throw new AudioFileException(file, "it holds no samples");
        } else if (info.seconds() > Recording.MAX_SECONDS) {
            throw new TooLongException(file, info.seconds(), Recording.MAX_SECONDS);
        }
        return info;
    }

    private static boolean isZip(AudioLocation file) {
        try {
            return ZIP_SIGNATURE
                    .matcher(new String(AudioFiles.bytes(file, 4), StandardCharsets.ISO_8859_1))
                    .matches();
        } catch (AudioFileException unreadable) {
            return false;
        }
    }

    private void report(Path file, IOException problem) {
        report(new AudioFileException(AudioLocation.of(file), FileProblems.cause(problem)));
    }

    private void report(AudioFileException problem) {
        problems.add(String.valueOf(problem.getMessage()));
    }
}
