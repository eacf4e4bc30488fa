package apse.dsp;

import apse.testing.Signals;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per call of each kernel. The signals are zeros, which cost the same as sound and cannot overflow. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmarks {
    private static final int PARTITIONS = 8;

    @Param({"vector", "portable"})
    public String kind;

    /** Bins, or taps for the FIR. */
    @Param({"128", "4096", "65536"})
    public int size;

    private Kernels kernels;
    private Fft fft;
    private DelayLine line;
    private Spectra filters;
    private float[] taps;
    private float[] data;
    private float[] sum;

    @Setup
    public void prepare() {
        kernels = kind.equals("vector") ? new VectorKernels() : new PortableKernels("for comparison");
        fft = kernels.fft(size);
        line = new DelayLine(kernels, size, PARTITIONS);
        filters = new Spectra(kernels, size, PARTITIONS);
        taps = Signals.noise(size, 1, 1);
        data = Aligned.floats(2L * size);
        sum = Aligned.floats(Kernels.FIR_FRAMES);
    }

    @Benchmark
    public void fftThereAndBack() {
        fft.forward(data, Aligned.START);
        fft.inverse(data, Aligned.START);
    }

    @Benchmark
    public void multiplyEightPartitions() {
        line.shift();
        line.pushAndMultiply(filters, data, Aligned.START, 0, size);
    }

    @Benchmark
    public void firOf64Frames() {
        kernels.fir(taps, 0, size, data, Aligned.START + size, sum, Aligned.START, Kernels.FIR_FRAMES);
    }
}
