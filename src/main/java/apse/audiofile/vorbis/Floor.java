package apse.audiofile.vorbis;

import static apse.audiofile.vorbis.PacketBits.require;

import apse.audiofile.decode.BadAudioException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The envelope of a spectrum, as straight lines on a dB scale between posts (Vorbis I, section 7: floor type 1). */
final class Floor {
    private static final int[] RANGES = {256, 128, 86, 64};
    private static final int MOST_POSTS = 65;
    private static final int LEVELS = 256;
    private static final double SPAN_DB = 140;
    private static final float[] GAINS = gains();

    /** A group of posts; the master book chooses, for each post, the book that codes it, or none for zero. */
    private record Group(
            int posts,
            int choiceBits,
            @Nullable Codebook master,
            @Nullable Codebook[] books) {}

    /** One block's envelope. A post that is not drawn lies on the line between its neighbours. */
    record Curve(int[] levels, boolean[] drawn) {}

    private final List<Group> groups = new ArrayList<>();
    private final int multiplier;
    private final int[] bins;
    private final int[] leftToRight;

    Floor(PacketBits bits, Codebook[] books) throws BadAudioException {
        int type = bits.read(16);
        if (type == 0 && !bits.overran()) {
            throw BadAudioException.unsupportedCodec("Vorbis with floor type 0, from before version 1.0");
        }
        require(type == 1);
        int[] kindOfGroup =
                IntStream.range(0, bits.read(5)).map(group -> bits.read(4)).toArray();
        Group[] kinds = new Group[IntStream.of(kindOfGroup).max().orElse(-1) + 1];
        for (int kind = 0; kind < kinds.length; kind++) {
            kinds[kind] = readGroup(bits, books);
        }
        IntStream.of(kindOfGroup).forEach(kind -> groups.add(kinds[kind]));
        multiplier = bits.read(2) + 1;
        int binBits = bits.read(4);
        int[] posts = new int[2 + groups.stream().mapToInt(Group::posts).sum()];
        posts[1] = 1 << binBits;
        for (int post = 2; post < posts.length; post++) {
            posts[post] = bits.read(binBits);
        }
        require(posts.length <= MOST_POSTS && IntStream.of(posts).distinct().count() == posts.length);
        bins = posts;
        leftToRight = IntStream.range(0, posts.length)
                .boxed()
                .sorted(Comparator.comparingInt(post -> posts[post]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The curve of one channel, or null if the channel is silent in this block. */
    @Nullable
    Curve read(PacketBits bits) {
        if (!bits.flag()) {
            return null;
        }
        int range = RANGES[multiplier - 1];
        Curve curve = new Curve(new int[bins.length], new boolean[bins.length]);
        int post = 0;
        for (; post < 2; post++) {
            curve.levels[post] = bits.read(PacketBits.width(range - 1));
            curve.drawn[post] = true;
        }
        for (Group group : groups) {
            int choices = group.master == null ? 0 : group.master.read(bits);
            for (int i = 0; i < group.posts; i++, choices >>= group.choiceBits) {
                Codebook book = group.books[choices & (group.books.length - 1)];
                place(curve, post++, book == null ? 0 : book.read(bits), range);
            }
        }
        return bits.overran() ? null : curve;
    }

    void multiply(Curve curve, float[] spectrum) {
        int bin = 0;
        int level = curve.levels[0] * multiplier;
        for (int post : leftToRight) {
            if (curve.drawn[post]) {
                int nextLevel = curve.levels[post] * multiplier;
                for (int at = bin; at < Math.min(bins[post], spectrum.length); at++) {
                    spectrum[at] *= gain(onLine(bin, level, bins[post], nextLevel, at));
                }
                bin = bins[post];
                level = nextLevel;
            }
        }
        for (; bin < spectrum.length; bin++) {
            spectrum[bin] *= gain(level);
        }
    }

    /** A post is coded as its distance from the line between the nearest earlier posts on either side. */
    private void place(Curve curve, int post, int coded, int range) {
        int left = 0;
        int right = 1;
        for (int earlier = 2; earlier < post; earlier++) {
            if (bins[earlier] < bins[post] && bins[earlier] > bins[left]) {
                left = earlier;
            } else if (bins[earlier] > bins[post] && bins[earlier] < bins[right]) {
                right = earlier;
            }
        }
        int predicted = onLine(bins[left], curve.levels[left], bins[right], curve.levels[right], bins[post]);
        if (coded == 0) {
            curve.levels[post] = predicted;
            return;
        }
        curve.drawn[left] = true;
        curve.drawn[right] = true;
        curve.drawn[post] = true;
        int above = range - predicted;
        if (coded < 2 * Math.min(above, predicted)) {
            curve.levels[post] = predicted + ((coded >> 1) ^ -(coded & 1));
        } else {
            curve.levels[post] = above > predicted ? coded : range - 1 - coded;
        }
    }

    private static int onLine(int x0, int y0, int x1, int y1, int x) {
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    }

    private static float gain(int level) {
        return GAINS[Math.max(0, Math.min(LEVELS - 1, level))];
    }

    private static Group readGroup(PacketBits bits, Codebook[] books) throws BadAudioException {
        int posts = bits.read(3) + 1;
        int choiceBits = bits.read(2);
        Codebook master = choiceBits == 0 ? null : bits.pick(8, books);
        @Nullable Codebook[] choices = new Codebook[1 << choiceBits];
        for (int choice = 0; choice < choices.length; choice++) {
            int book = bits.read(8) - 1;
            require(book < books.length);
            choices[choice] = book < 0 ? null : books[book];
        }
        return new Group(posts, choiceBits, master, choices);
    }

    private static float[] gains() {
        float[] gains = new float[LEVELS];
        for (int level = 0; level < LEVELS; level++) {
            gains[level] = (float) Math.pow(10, (level + 1 - LEVELS) * SPAN_DB / LEVELS / 20);
        }
        return gains;
    }
}
