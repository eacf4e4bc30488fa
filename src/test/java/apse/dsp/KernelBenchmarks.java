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
        line = new DelayLine(kernels, new Arena(0), size, PARTITIONS);
        filters = new Spectra(kernels, new Arena(0), size, PARTITIONS);
        taps = Signals.noise(size, 1, 1);
        data = Arena.slice(2L * size).array();
        sum = Arena.slice(Kernels.FIR_FRAMES).array();
    }

    @Benchmark
    public void fftThereAndBack() {
        fft.forward(data, Arena.FIRST);
        fft.inverse(data, Arena.FIRST);
    }

    @Benchmark
    public void multiplyEightPartitions() {
        line.shift();
        line.pushAndMultiply(filters, data, Arena.FIRST, 0, size);
    }

    @Benchmark
    public void firOf64Frames() {
        kernels.fir(taps, 0, size, data, Arena.FIRST + size, sum, Arena.FIRST, Kernels.FIR_FRAMES);
    }
}
