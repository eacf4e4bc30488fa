package apse.app.record.offline;

import java.io.IOException;

/** Stereo sound that is read in pieces. */
@FunctionalInterface
public interface Chunks {
    /** Fills the start of both arrays and returns how many frames; 0 at the end. */
    int read(float[][] sides) throws IOException;
}
