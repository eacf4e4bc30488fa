package apse.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What the tests that open real windows need. */
public final class Display {
    private Display() {}

    /** Skips the test on Linux without a display, unless {@code CI} is {@code true}. */
    public static void require() {
        assumeTrue(
                !isX11() || System.getenv("DISPLAY") != null || "true".equals(System.getenv("CI")), "Needs a display");
    }

    public static boolean isX11() {
        return System.getProperty("os.name").equals("Linux");
    }
}
