package apse.device.asio;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The buffer sizes that a driver allows, in frames.
 *
 * @param step the distance between two sizes; -1 means that they double, and 0 that there is only the preferred one
 */
record BufferRange(int least, int most, int preferred, int step) {
    /** No driver's buffer is longer; a larger figure is rubbish. */
    static final int LONGEST = 1 << 16;

    /** Of two that are equally near, the larger. */
    int nearest(int wanted) {
        if (step == 0 || least <= 0 || most < least) {
            return preferred;
        }
        IntStream allowed = IntStream.iterate(
                least, size -> size > 0 && size <= Math.min(most, LONGEST), size -> step < 0 ? 2 * size : size + step);
        return IntStream.concat(IntStream.of(preferred), allowed)
                .boxed()
                .min(Comparator.comparing((Integer size) -> Math.abs(size - wanted))
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(preferred);
    }
}
