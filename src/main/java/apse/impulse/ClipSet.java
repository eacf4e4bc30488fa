package apse.impulse;

import apse.audiofile.AudioClip;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.audiofile.AudioReader;
import apse.impulse.analysis.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The files of one response, read and repaired.
 *
 * @param clips one for each of the {@code members}, in channel order
 * @param own the clip of the file that was asked for
 */
record ClipSet(SetKind kind, List<AudioLocation> members, List<AudioClip> clips, AudioClip own, List<String> warnings) {
    /** Far above any audio, even 32-bit integers stored unscaled as floats, and far below where sums overflow. */
    private static final double LARGEST_SAMPLE = 1e15;

    /** Enough to judge a set by, and quick to read for a whole library. */
    static final double HEAD_SECONDS = 1.5;

    static ClipSet read(AudioLocation location) throws AudioFileException {
        ClipSet set = withCompanions(location, repaired(location));
        if (set.clips.stream().allMatch(clip -> Samples.peak(clip.channels()) == 0)) {
            throw new AudioFileException(location, "it holds only silence");
        }
        return set;
    }

    /** The channels of all members, in order. */
    float[][] channels() {
        return clips.stream().flatMap(clip -> Arrays.stream(clip.channels())).toArray(float[][]::new);
    }

    private static ClipSet withCompanions(AudioLocation location, AudioClip own) {
        List<String> warnings = new ArrayList<>(own.warnings());
        try {
            List<AudioLocation> members = Companions.of(location);
            if (members.size() > 1 && Companions.kind(members) == SetKind.NUMBERED) {
                if (Companions.playTogether(members, own.info())) {
                    return gathered(location, own, members);
                }
            } else if (members.size() > 1 && Companions.kind(members).allows(own.channels().length)) {
                // Gathered first, so that a member that does not fit is reported.
                ClipSet set = gathered(location, own, members);
                if (Companions.playTogether(members, own.info())) {
                    return set;
                }
            }
        } catch (AudioFileException problem) {
            Samples.stopIfInterrupted();
            warnings.add(warning(location, "it plays without the rest of its set (" + problem.getMessage() + ")"));
        }
        return new ClipSet(SetKind.ALONE, List.of(location), List.of(own), own, warnings);
    }

    private static ClipSet gathered(AudioLocation location, AudioClip own, List<AudioLocation> members)
            throws AudioFileException {
        List<AudioClip> clips = new ArrayList<>();
        for (AudioLocation member : members) {
            clips.add(Companions.isSame(member, location) ? own : matching(member, own.info()));
        }
        return new ClipSet(
                Companions.kind(members),
                members,
                clips,
                own,
                clips.stream().flatMap(clip -> clip.warnings().stream()).toList());
    }

    private static AudioClip matching(AudioLocation member, AudioInfo wanted) throws AudioFileException {
        AudioClip clip = repaired(member);
        if (clip.channels().length != wanted.channels()) {
            throw new AudioFileException(member, "it has another number of channels");
        }
        if (clip.rate() != wanted.rate()) {
            throw new AudioFileException(member, "it has another sample rate");
        }
        return clip;
    }

    private static AudioClip repaired(AudioLocation location) throws AudioFileException {
        Samples.stopIfInterrupted();
        AudioClip clip;
        try {
            clip = AudioFiles.read(location, Recording.MAX_SECONDS);
        } catch (AudioFileException problem) {
            // An interrupt closes the file under the reader, which is no fault of the file.
            Samples.stopIfInterrupted();
            throw problem;
        }
        long count = (long) clip.channels().length * clip.channels()[0].length;
        if (count == 0) {
            throw new AudioFileException(location, "it holds no samples");
        }
        long broken = 0;
        for (float[] channel : clip.channels()) {
            broken += zeroBroken(channel);
        }
        if (broken == 0) {
            return clip;
        }
        if (Samples.peak(clip.channels()) == 0) {
            throw new AudioFileException(location, "it holds only silence and samples that are NaN or infinite");
        }
        List<String> warnings = new ArrayList<>(clip.warnings());
        String samples = broken == 1 ? "1 sample that was" : broken + " samples that were";
        warnings.add(warning(location, "silenced " + samples + " NaN, infinite or absurdly large"));
        return new AudioClip(clip.channels(), clip.rate(), clip.info(), warnings);
    }

    static float[][] head(AudioLocation file) throws AudioFileException {
        try (AudioReader reader = AudioFiles.open(file)) {
            float[][] head = new float[reader.info().channels()]
                    [(int) (HEAD_SECONDS * reader.info().rate())];
            reader.read(head, head[0].length);
            Arrays.stream(head).forEach(ClipSet::zeroBroken);
            return head;
        }
    }

    private static int zeroBroken(float[] samples) {
        int broken = 0;
        for (int i = 0; i < samples.length; i++) {
            if (!(Math.abs(samples[i]) <= LARGEST_SAMPLE)) {
                samples[i] = 0;
                broken++;
            }
        }
        return broken;
    }

    /** Warnings read like refusals: the name, made printable, then the cause. */
    static String warning(AudioLocation location, String cause) {
        return String.valueOf(new AudioFileException(location, cause).getMessage());
    }
}
