package apse.cli;

import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Which file {@code render} makes of which. Every clash is found before anything is written. */
final class RenderJobs {
    private static final Pattern OTHER_FORMATS = Pattern.compile("(?i)\\.(aif[cf]?|caf|flac|m4a|mp3|og[ag]|opus|w64)$");

    record Job(Path input, Path output) {}

    private RenderJobs() {}

    static List<Job> one(List<Path> files) {
        Path output = files.get(1);
        if (OTHER_FORMATS.matcher(output.toString()).find()) {
            throw new IllegalArgumentException(output + ": render writes only WAV; end the name in .wav");
        }
        return List.of(new Job(files.get(0), output));
    }

    /** Each input gives a WAV file of its own name in the folder, which is made if need be. */
    static List<Job> into(Path folder, List<Path> inputs) throws IOException {
        // Without regard to case, as on most of the systems that the files may be copied to.
        Map<String, Path> takenBy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<Job> jobs = new ArrayList<>();
        for (Path input : inputs) {
            String name = String.valueOf(input.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ".wav";
            Path rival = takenBy.put(name, input);
            if (rival != null) {
                throw new IOException(rival + " and " + input + " would both become " + name + "; rename one");
            }
            jobs.add(new Job(input, folder.resolve(name)));
        }
        protectInputs(jobs);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (FileAlreadyExistsException inTheWay) {
            throw new IOException(folder + ": this is a file; --into needs a folder", inTheWay);
        } catch (IOException refused) {
            throw new IOException(folder + ": the folder cannot be made: " + FileProblems.cause(refused), refused);
        }
        return jobs;
    }

    private static void protectInputs(List<Job> jobs) throws IOException {
        Set<Path> inputs = new HashSet<>();
        for (Job job : jobs) {
            if (Files.exists(job.input())) {
                inputs.add(job.input().toRealPath());
            }
        }
        for (Job job : jobs) {
            if (Files.exists(job.output()) && inputs.contains(job.output().toRealPath())) {
                throw new IOException(job.output() + ": this is one of the inputs; choose another folder");
            }
        }
    }
}
