package apse.app.library;

import java.util.List;

/** The name under which 1.1.0 released {@link DistinctTitles}, kept for programs that were written against it. */
public final class Namesakes {
    private Namesakes() {}

    public static List<Space> toldApart(List<Space> spaces) {
        return DistinctTitles.of(spaces);
    }
}
