package apse.dsp;

import java.util.Optional;

/**
 * What decides whether vector code runs fast. The JVM's own flags tell for sure, but a trimmed runtime may lack the
 * module that reads them, so it is reached by name and there are rules of thumb to fall back on.
 */
final class JvmTraits {
    private JvmTraits() {}

    static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        boolean plausible = System.getProperty("java.vm.name", "").contains("Server")
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
        return isOn("UseCompiler").orElse(plausible)
                && (!isOn("TieredCompilation").orElse(false)
                        || flag("TieredStopAtLevel").orElse("4").equals("4"));
    }

    /** All 64-bit ARM processors have it, and in practice all others with vectors of 256 bits. */
    static boolean hasFusedMultiplyAdd(int vectorBits) {
        return isOn("UseFMA").orElse(vectorBits >= 256 || "aarch64".equals(System.getProperty("os.arch")));
    }

    private static Optional<Boolean> isOn(String name) {
        return flag(name).map(Boolean::parseBoolean);
    }

    private static Optional<String> flag(String name) {
        try {
            Class<?> type = Class.forName("com.sun.management.HotSpotDiagnosticMXBean");
            Object bean = Class.forName("java.lang.management.ManagementFactory")
                    .getMethod("getPlatformMXBean", Class.class)
                    .invoke(null, type);
            Object flag = type.getMethod("getVMOption", String.class).invoke(bean, name);
            return Optional.of((String) flag.getClass().getMethod("getValue").invoke(flag));
        } catch (ReflectiveOperationException | RuntimeException absent) {
            return Optional.empty();
        }
    }
}
