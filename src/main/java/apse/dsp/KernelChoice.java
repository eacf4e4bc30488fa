package apse.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Picks the kernels. Vector code that the JIT cannot turn into instructions is far slower than plain loops. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        try {
            Class.forName("jdk.incubator.vector.FloatVector");
        } catch (ClassNotFoundException | LinkageError e) {
            return new PortableKernels("Java was started without --add-modules=jdk.incubator.vector");
        }
        try {
            if (!hasOptimisingCompiler()) {
                return new PortableKernels("Java's optimising compiler is switched off");
            }
            if (!Boolean.parseBoolean(option("UseFMA"))) {
                return new PortableKernels("this processor has no fused multiply-add");
            }
            if (Integer.parseInt(option("MaxVectorSize")) < 4 * Float.BYTES) {
                return new PortableKernels("this processor has no 128-bit vectors");
            }
            // By name, so that nothing links against the module where it is absent.
            return Class.forName("apse.dsp.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return new PortableKernels("this Java cannot run the vector code (" + e + ")");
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
