package apse.app.report;

import java.util.Objects;

/** What is running, and on what. */
public final class Versions {
    public static final String APSE =
            Objects.requireNonNullElse(Versions.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Versions() {}

    public static String java() {
        return Runtime.version() + " (" + System.getProperty("java.vendor") + ")";
    }

    public static String system() {
        return System.getProperty("os.name") + " " + System.getProperty("os.version") + " ("
                + System.getProperty("os.arch") + ")";
    }
}
