package apse.app.record.offline;

import apse.engine.Taps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Convolves stereo sound in blocks of a second or more, by overlap-add with equal partitions, a thread to a side. */
public final class BlockConvolver {
    /** A grid of this side stays in the second-level cache. */
    private static final int SIDE = 256;

    /** Up to this many partitions, larger transforms cost more than the products that they save. */
    private static final int FEW_PARTITIONS = 2;

    /** Beyond this many they always pay; in between, only over more blocks of input than this. */
    private static final int MANY = 32;

    /** The same bounds as the live engines keep to: less heads for denormals, and more is no audio. */
    private static final float QUIETEST = 1e-12f;

    private static final float LOUDEST = 1e9f;

    private record Route(Channel from, List<Grid> filters) {}

    private final int side;
    private final int partitions;
    private final List<Channel> channels;

    /** The expected length of the input only decides the size of the blocks. */
    public BlockConvolver(Taps taps, long inputFrames) {
        side = sideFor(taps, inputFrames);
        partitions = (taps.length() - 1) / blockFrames() + 1;
        GridFft fft = new GridFft(side);
        channels = List.of(new Channel(fft), new Channel(new GridFft(fft)));
        // Arrays compare by identity, so a mono filter is transformed once.
        @SuppressWarnings("ArrayAsKeyOfSetOrMap")
        Map<float[], List<Grid>> filters = new ConcurrentHashMap<>();
        onBothSides(output -> {
            Channel channel = channels.get(output);
            for (Taps.Path path : taps.paths()) {
                if (path.to() == output) {
                    List<Grid> spectra = filters.computeIfAbsent(path.samples(), channel::transform);
                    channel.routes.add(new Route(channels.get(path.from()), spectra));
                }
            }
        });
    }

    private static int sideFor(Taps taps, long inputFrames) {
        int block = SIDE * SIDE;
        boolean large = taps.length() > (inputFrames > (long) MANY * block ? FEW_PARTITIONS : MANY) * block;
        return large ? 2 * SIDE : SIDE;
    }

    /** Whether a new convolver for this input would be no different. */
    public boolean suits(Taps taps, long inputFrames) {
        return side == sideFor(taps, inputFrames);
    }

    public int blockFrames() {
        return side * side;
    }

    /** Forgets all input so far. */
    public void reset() {
        channels.forEach(Channel::reset);
    }

    /** Fills both sides of {@code wet} from the next whole block of {@code dry}, times {@code gain}. It is not late. */
    public void process(float[][] dry, float gain, float[][] wet) {
        onBothSides(input -> channels.get(input).take(dry[input], gain, wet[input]));
        onBothSides(output -> channels.get(output).give(wet[output]));
    }

    private static void onBothSides(IntConsumer work) {
        IntStream.of(Taps.LEFT, Taps.RIGHT).parallel().forEach(work);
    }

    /** One side's input and output. */
    private final class Channel {
        private final GridFft fft;
        private final Grid sum = new Grid(side);
        private final List<Route> routes = new ArrayList<>();
        private final float[][] overlap = new float[side][side];

        /** The spectra of the latest blocks of input, newest first; null stands for a silent one. */
        private final @Nullable Grid[] history = new Grid[partitions];

        Channel(GridFft fft) {
            this.fft = fft;
        }

        List<Grid> transform(float[] taps) {
            List<Grid> filters = new ArrayList<>();
            for (int start = 0; start < taps.length; start += blockFrames()) {
                float[] block = Arrays.copyOfRange(taps, start, start + blockFrames());
                clean(block, block, 1f / blockFrames());
                Grid filter = new Grid(side);
                fft.forward(block, filter);
                filters.add(filter);
            }
            return filters;
        }

        void reset() {
            Arrays.fill(history, null);
            for (float[] row : overlap) {
                Arrays.fill(row, 0);
            }
        }

        void take(float[] dry, float gain, float[] scratch) {
            Grid oldest = history[partitions - 1];
            System.arraycopy(history, 0, history, 1, partitions - 1);
            history[0] = null;
            if (clean(dry, scratch, gain)) {
                Grid newest = oldest == null ? new Grid(side) : oldest;
                fft.forward(scratch, newest);
                history[0] = newest;
            }
        }

        void give(float[] wet) {
            for (int row = 0; row < side; row++) {
                multiply(row);
            }
            fft.inverse(sum, wet, overlap);
        }

        private void multiply(int row) {
            sum.clear(row);
            for (Route route : routes) {
                for (int age = 0; age < partitions; age++) {
                    Grid input = route.from().history[age];
                    if (input != null) {
                        sum.addProduct(input, route.filters().get(age), row);
                    }
                }
            }
        }
    }

    /** Returns whether anything is left to hear. */
    private boolean clean(float[] from, float[] to, float gain) {
        boolean audible = false;
        for (int start = 0; start < from.length; start += side) {
            audible |= clean(from, to, gain, start, start + side);
        }
        return audible;
    }

    private static boolean clean(float[] from, float[] to, float gain, int start, int end) {
        boolean audible = false;
        for (int i = start; i < end; i++) {
            float size = Math.abs(from[i]);
            boolean usable = size >= QUIETEST && size <= LOUDEST;
            to[i] = usable ? gain * from[i] : 0;
            audible |= usable;
        }
        return audible;
    }
}
