package apse.app;

import java.util.Objects;

/** The version of Apse, as its jar names it. */
public final class Version {
    public static final String NUMBER =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Version() {}
}
