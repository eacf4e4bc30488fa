package apse.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Picks the kernels. Vector code that the JIT cannot turn into instructions is far slower than plain loops. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        Optional<String> absent = VectorModule.load("jdk.incubator.vector");
        if (absent.isPresent()) {
            return new PortableKernels(absent.get());
        }
        try {
            if (!hasOptimisingCompiler()) {
                return new PortableKernels(
                        "Java's optimising compiler is switched off; start Apse with its launcher, and no other flags");
            }
            if (!Boolean.parseBoolean(option("UseFMA"))) {
                return new PortableKernels("this processor has no fused multiply-add; shorter responses need less");
            }
            if (Integer.parseInt(option("MaxVectorSize")) < 4 * Float.BYTES) {
                return new PortableKernels("this processor has no 128-bit vectors; shorter responses need less");
            }
            // By name, so that nothing links against the module where it is absent.
            return Class.forName("apse.dsp.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return new PortableKernels(
                    "this Java cannot run the vector code (" + e + "); use the Java that comes with Apse's packages");
        }
    }

    private static boolean hasOptimisingCompiler() {
        return Boolean.parseBoolean(option("UseCompiler"))
                && (!Boolean.parseBoolean(option("TieredCompilation"))
                        || option("TieredStopAtLevel").equals("4"));
    }

    private static String option(String name) {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption(name)
                .getValue();
    }
}
