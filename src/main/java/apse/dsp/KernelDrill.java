package apse.dsp;

/**
 * A JIT warm-up that calls every kernel briefly. The JIT leaves out any branch that it has not seen taken, and
 * would drop the kernel back into the interpreter on meeting it, so a drill takes them all.
 */
public final class KernelDrill implements Runnable {
    /** About the turns of each kernel's loop in one run. The same for all, so that they get hot together. */
    private static final int TURNS = 16;

    private static final int SLOTS = 2;

    private final Kernels kernels = Kernels.active();
    private final int floats = TURNS * Math.max(4, kernels.lanes());
    private final Fft fft = kernels.fft(kernels.lanes() > 1 ? 4 * floats : 4 * PortableFft.LONGEST_LEAF);
    private final Arena arena = new Arena(0);
    private final Arena.Slice buffer = arena.take(2L * fft.bins);
    private final Spectra filters = new Spectra(kernels, arena, floats / 4, SLOTS);
    private final DelayLine line = new DelayLine(kernels, arena, floats / 4, SLOTS);

    @Override
    public void run() {
        float[] data = buffer.array();
        int at = buffer.start();
        kernels.sanitize(data, at, floats);
        kernels.add(data, at, data, at, floats);
        kernels.fir(data, at, Kernels.FIR_FRAMES, data, at + Kernels.FIR_FRAMES, data, at, 1);
        line.shift();
        line.pushAndMultiply(filters, data, at, 0, filters.bins);
        line.multiplyAdd(filters, data, at, 0, filters.bins);
        fft.splitInTwo(data, at, 0, floats);
        fft.joinTwo(data, at, 0, floats);
        fft.splitInFour(data, at, fft.leaf, 0, floats);
        fft.joinFour(data, at, fft.leaf, 0, floats);
        fft.forwardLeaves(data, at, 0, floats);
        fft.inverseLeaves(data, at, 0, floats);
    }
}
