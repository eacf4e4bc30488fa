package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import apse.dsp.Kernels;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM has one vector width for life, so each gets its own, with the product's flags. */
class EveryWidthTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @ParameterizedTest
    @CsvSource({"512, -XX:MaxVectorSize=64", "256, -XX:UseAVX=2", "128, -XX:MaxVectorSize=16"})
    void isRightAndBoxesNoVectorFromTheFirstBlockAfterWarmUp(int bits, String flag) throws Exception {
        assertThat(Kernels.active().name()).startsWith("vector-");
        int widest = Integer.parseInt(Kernels.active().name().substring("vector-".length()));

        Properties result = coldStart(VECTORS, flag);

        assertThat(result).containsEntry("kernel", "vector-" + Math.min(bits, widest));
        assertThat(result).containsEntry("reason", "");
        assertRightAndCompiled(result);
    }

    @ParameterizedTest
    @CsvSource({"-XX:-UseFMA, multiply-add", "-XX:TieredStopAtLevel=1, optimising compiler"})
    void fallsBackWhereVectorsWouldBeSlow(String flag, String reason) throws Exception {
        Properties result = run(KernelName.class, VECTORS, flag);

        assertThat(result.getProperty("reason")).contains(reason);
    }

    @Test
    void thePortableKernelsAreRightAndAllocateNothing() throws Exception {
        Properties result = coldStart("-XX:-UseFMA");
        assertThat(result).containsEntry("kernel", "portable");
        assertRightAndCompiled(result);
    }

    @Test
    void withoutTheManagementModulesSlowVectorsAreStillAvoided() throws Exception {
        String trimmed = "--limit-modules=java.base,jdk.incubator.vector";
        assertThat(run(KernelName.class, trimmed, VECTORS)).containsEntry("reason", "");
        assertThat(run(KernelName.class, trimmed, VECTORS, "-XX:TieredStopAtLevel=1")
                        .getProperty("reason"))
                .contains("optimising compiler");
    }

    private static void assertRightAndCompiled(Properties result) {
        assertThat(Double.parseDouble(result.getProperty("error"))).isLessThan(-110);
        // The JVM itself makes a class's string constants, once, on the thread that sets off its compilation. A kernel
        // that fell back to the interpreter would allocate megabytes.
        assertThat(Long.parseLong(result.getProperty("allocated"))).isLessThan(2048);
    }

    static final class KernelName {
        private KernelName() {}

        public static void main(String[] args) {
            System.out.println("reason=" + Kernels.active().fallbackReason().orElse(""));
        }
    }

    private static Properties coldStart(String... flags) throws Exception {
        return run(ColdStart.class, flags);
    }

    private static Properties run(Class<?> main, String... flags) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@packaging/jvm.options",
                "-XX:+IgnoreUnrecognizedVMOptions"));
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(java.waitFor()).as(output).isZero();
            Properties result = new Properties();
            result.load(new StringReader(output));
            return result;
        } finally {
            java.destroy();
        }
    }
}
