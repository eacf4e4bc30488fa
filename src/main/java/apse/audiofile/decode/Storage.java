package apse.audiofile.decode;

import java.io.Closeable;
import java.io.IOException;

/** Where a {@link ByteSource} gets its bytes. */
interface Storage extends Closeable {
    long length();

    /** Reads at least one byte, or gives -1 at the end. */
    int read(long position, byte[] into, int offset, int count) throws IOException;

    /** Checks the checksum, where there is one. */
    default void verify() throws IOException {}
}
