package apse.audiofile.mp4;

import apse.audiofile.decode.BadAudioException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a track that is meant to be heard. An encoder puts its own delay before it, and pads its last packet.
 *
 * @param start in frames of the decoded sound
 */
record Span(long start, long frames) {
    /** Apple's tag: a zero, the delay, the padding and the length, in hexadecimal. */
    private static final Pattern GAPLESS =
            Pattern.compile("(?s)iTunSMPB.{16} ?\\p{XDigit}{8} (\\p{XDigit}{8}) \\p{XDigit}{8} 0{6}(\\p{XDigit}{10})");

    /** Where the track's edit list says, or else Apple's tag; otherwise all of it. */
    static Span of(Box movie, Box track, double rate, Consumer<String> warn) throws BadAudioException {
        double framesPerTick = rate / ticksPerSecond(track.get("mdia", "mdhd"));
        Box durations = track.get("mdia", "minf", "stbl", "stts");
        double ticks = 0;
        for (long i = 0; i < durations.number(4, 4); i++) {
            ticks += (double) durations.number(8 + 8 * i, 4) * durations.number(12 + 8 * i, 4);
        }
        Span whole = new Span(0, Math.round(ticks * framesPerTick));
        Box edits = track.find("edts", "elst").orElse(null);
        Span edited = edits == null
                ? whole
                : whole.edited(edits, framesPerTick, rate / ticksPerSecond(movie.get("mvhd")), warn);
        Matcher tag = GAPLESS.matcher(
                movie.find("udta").map(tags -> tags.text(0, Integer.MAX_VALUE)).orElse(""));
        if (edited.start > 0 || !tag.find()) {
            return edited;
        }
        long length = Math.round(Long.parseLong(tag.group(2), 16) * framesPerTick);
        return whole.part(Math.round(Long.parseLong(tag.group(1), 16) * framesPerTick), length, 0);
    }

    private Span edited(Box edits, double framesPerTick, double framesPerMovieTick, Consumer<String> warn)
            throws BadAudioException {
        int width = edits.timeBytes();
        Span first = null;
        for (long i = 0; i < edits.number(4, 4); i++) {
            long at = 8 + i * (2L * width + 4);
            long from = edits.number(at + width, width);
            boolean pause = from < 0 || from == 0xFFFF_FFFFL;
            if (!pause && first != null) {
                warn.accept("it was cut together from several pieces; only the first was read");
                break;
            } else if (!pause) {
                first = part(
                        Math.round(from * framesPerTick),
                        Math.round(edits.number(at, width) * framesPerMovieTick),
                        framesPerMovieTick);
            }
        }
        return first == null ? this : first;
    }

    /** A length of 0 is unstated, and one within {@code rounding} of the track's end is less exact than that end. */
    private Span part(long from, long length, double rounding) {
        long rest = Math.max(0, frames - from);
        return new Span(from, length <= 0 || length > rest - rounding ? rest : length);
    }

    private static long ticksPerSecond(Box header) throws BadAudioException {
        long ticks = header.number(4 + 2L * header.timeBytes(), 4);
        if (ticks == 0) {
            throw Box.damaged("its clock stands still");
        }
        return ticks;
    }
}
