package apse.dsp;

import java.util.Optional;

/** Picks the kernels. Vector code that the JIT cannot turn into instructions is far slower than plain loops. */
final class KernelChoice {
    private static final int LEAST_BITS = 128;

    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        Optional<String> absent = VectorModule.load("jdk.incubator.vector");
        if (absent.isPresent()) {
            return new PortableKernels(absent.get());
        }
        try {
            if (!JvmTraits.hasOptimisingCompiler()) {
                return new PortableKernels(
                        "Java's optimising compiler is switched off; start Java without -Xint or -XX:TieredStopAtLevel");
            }
            // By name, so that nothing links against the module where it is absent.
            Kernels vectors = Class.forName("apse.dsp.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
            int bits = Float.SIZE * vectors.lanes();
            if (bits < LEAST_BITS) {
                return new PortableKernels("this processor has no 128-bit vectors; shorter responses need less");
            }
            return JvmTraits.hasFusedMultiplyAdd(bits)
                    ? vectors
                    : new PortableKernels("this processor has no fused multiply-add; shorter responses need less");
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return new PortableKernels(
                    "this Java cannot run the vector code (" + e + "); use the Java that comes with Apse's packages");
        }
    }
}
