package apse.audiofile;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** Puts failures of the file system into a musician's words. */
public final class FileProblems {
    /** Control characters, line breaks, and the marks that reverse the direction of text. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    /** Java has no exception types for these, only the operating system's text. */
    private static final List<Map.Entry<String, String>> PHRASES = List.of(
            Map.entry("no space left", "the disk is full"),
            Map.entry("not enough space", "the disk is full"),
            Map.entry("quota exceeded", "the disk quota is used up"),
            Map.entry("file too large", "the file is too large for this disk"),
            Map.entry("read-only file system", "the disk is read-only"),
            Map.entry("permission denied", "permission denied"),
            Map.entry("access is denied", "permission denied"),
            Map.entry("is a directory", "it is a folder"),
            Map.entry("not a directory", "the folder does not exist"),
            Map.entry("no such file", "the file or its folder does not exist"),
            Map.entry("name too long", "the name is too long"),
            Map.entry("levels of symbolic links", "its links form a loop"),
            Map.entry("input/output error", "the disk reported an error"));

    private FileProblems() {}

    /** The cause on one line and without the file's name, such as "the disk is full". */
    public static String cause(IOException problem) {
        if (problem instanceof AudioFileException audio) {
            return audio.reason();
        } else if (problem instanceof AccessDeniedException) {
            return "permission denied";
        } else if (problem instanceof FileAlreadyExistsException) {
            return "a file of that name already exists";
        } else if (problem instanceof NoSuchFileException missing) {
            return folderExists(missing) ? "the file does not exist" : "the folder does not exist";
        } else if (problem instanceof NotDirectoryException) {
            return "it is not a folder";
        } else if (problem instanceof ClosedByInterruptException || problem instanceof InterruptedIOException) {
            return "cancelled";
        } else if (problem instanceof EOFException) {
            return "the file is cut short";
        }
        String text = problem instanceof FileSystemException system ? system.getReason() : problem.getMessage();
        if (text == null || text.isBlank()) {
            return "the file could not be read or written";
        }
        String lowerCase = text.toLowerCase(Locale.ROOT);
        return PHRASES.stream()
                .filter(phrase -> lowerCase.contains(phrase.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(problem instanceof ZipException ? zipCause(lowerCase) : printable(text));
    }

    /** Makes a name or tag safe to show on one line of a terminal or a window. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    private static String zipCause(String text) {
        if (text.contains("encrypted")) {
            return "the zip is encrypted; unpack it with its password first";
        } else if (text.contains("compression method")) {
            return "the zip uses a rare compression method; unpack it first";
        } else if (text.contains("end header")) {
            return "the zip is damaged or incomplete; its download may not have finished";
        }
        return "the zip is damaged; download it again";
    }

    private static boolean folderExists(NoSuchFileException missing) {
        String file = missing.getFile();
        try {
            Path folder = file == null ? null : Path.of(file).getParent();
            return folder == null || Files.isDirectory(folder);
        } catch (InvalidPathException unencodable) {
            return true;
        }
    }
}
