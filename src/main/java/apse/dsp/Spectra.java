package apse.dsp;

import java.util.Arrays;

/**
 * Numbered slots that each hold one spectrum: the partitions of a filter, or the contents of a {@link DelayLine}.
 *
 * <p>Multiplying them is bound by memory, so the values lie in the order in which it reads them. A row holds one vector
 * of real and one of imaginary parts from each slot in turn; the next row has the next bins. The rows are grouped in
 * pages, so that no response needs one huge array.
 */
public final class Spectra {
    /** 512 KiB: a long stream for the prefetcher, and a small part of a slab. */
    private static final int PAGE_FLOATS = 1 << 17;

    final int bins;
    final int slots;
    private final int lanes;
    private final int binsPerPage;
    private final int pageShift;
    private final Arena.Slice[] pages;

    public Spectra(Kernels kernels, Arena arena, int bins, int slots) {
        this.bins = bins;
        this.slots = slots;
        lanes = kernels.lanes();
        binsPerPage = Math.max(Kernels.WIDEST, Integer.highestOneBit(PAGE_FLOATS / (2 * slots)));
        pageShift = Integer.numberOfTrailingZeros(binsPerPage);
        pages = new Arena.Slice[(bins - 1) / binsPerPage + 1];
        Arrays.setAll(pages, page -> arena.take(2L * Math.min(bins, binsPerPage) * slots));
    }

    /** Fills a slot with the spectrum that an {@link Fft} left at {@code at}, times {@code gain}. */
    public void set(int slot, float[] spectrum, int at, float gain) {
        for (int bin = 0; bin < bins; bin += lanes) {
            float[] values = pageOf(bin);
            int to = rowOf(bin) + 2 * lanes * slot;
            for (int lane = 0; lane < lanes; lane++) {
                values[to + lane] = gain * spectrum[at + bin + lane];
                values[to + lanes + lane] = gain * spectrum[at + bin + bins + lane];
            }
        }
    }

    float[] pageOf(int bin) {
        return pages[bin >> pageShift].array();
    }

    /** The first bin that is no longer on this one's page. */
    int pageEnd(int bin) {
        return (bin | (binsPerPage - 1)) + 1;
    }

    /** Where on its page the row that starts with this bin lies. */
    int rowOf(int bin) {
        return pages[bin >> pageShift].start() + 2 * (bin & (binsPerPage - 1)) * slots;
    }
}
