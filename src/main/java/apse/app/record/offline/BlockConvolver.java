package apse.app.record.offline;

import apse.engine.Taps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Convolves stereo sound in blocks of a second or more, by overlap-add with equal partitions. For one thread. */
public final class BlockConvolver {
    /** A grid of this side stays in the second-level cache. */
    private static final int SIDE = 256;

    /** With more partitions than this, the products cost more than larger transforms would. */
    private static final int MOST_PARTITIONS = 32;

    /** The same bounds as the live engines keep to: less heads for denormals, and more is no audio. */
    private static final float QUIETEST = 1e-12f;

    private static final float LOUDEST = 1e9f;

    private record Route(int from, int to, List<Grid> filters) {}

    private final int side;
    private final GridFft fft;
    private final Grid sum;
    private final List<Route> routes = new ArrayList<>();

    /** For each input, the spectra of its latest blocks, newest first; null stands for a silent one. */
    private final @Nullable Grid[][] history;

    private final float[][][] overlaps;

    public BlockConvolver(Taps taps) {
        side = taps.length() > MOST_PARTITIONS * SIDE * SIDE ? 2 * SIDE : SIDE;
        fft = new GridFft(side);
        sum = new Grid(side);
        IdentityHashMap<float[], List<Grid>> filters = new IdentityHashMap<>();
        for (Taps.Path path : taps.paths()) {
            routes.add(new Route(path.from(), path.to(), filters.computeIfAbsent(path.samples(), this::transform)));
        }
        history = new Grid[2][routes.get(0).filters().size()];
        overlaps = new float[2][side][side];
    }

    public int blockFrames() {
        return side * side;
    }

    private List<Grid> transform(float[] taps) {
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

    /** Forgets all input so far. */
    public void reset() {
        for (int channel = 0; channel < 2; channel++) {
            Arrays.fill(history[channel], null);
            overlaps[channel] = new float[side][side];
        }
    }

    /** Fills both sides of {@code wet} from the next whole block of {@code dry}, times {@code gain}. It is not late. */
    public void process(float[][] dry, float gain, float[][] wet) {
        for (int channel = 0; channel < 2; channel++) {
            @Nullable Grid[] past = history[channel];
            Grid oldest = past[past.length - 1];
            System.arraycopy(past, 0, past, 1, past.length - 1);
            past[0] = null;
            if (clean(dry[channel], wet[channel], gain)) {
                Grid newest = oldest == null ? new Grid(side) : oldest;
                fft.forward(wet[channel], newest);
                past[0] = newest;
            }
        }
        for (int channel = 0; channel < 2; channel++) {
            for (int row = 0; row < side; row++) {
                multiply(channel, row);
            }
            fft.inverse(sum, wet[channel], overlaps[channel]);
        }
    }

    private void multiply(int output, int row) {
        sum.clear(row);
        for (Route route : routes) {
            if (route.to() == output) {
                @Nullable Grid[] past = history[route.from()];
                for (int age = 0; age < past.length; age++) {
                    Grid input = past[age];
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
