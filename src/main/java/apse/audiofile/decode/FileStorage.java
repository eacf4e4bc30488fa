package apse.audiofile.decode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** An ordinary file. */
record FileStorage(FileChannel file, long length) implements Storage {
    @Override
    public int read(long position, byte[] into, int offset, int count) throws IOException {
        return file.read(ByteBuffer.wrap(into, offset, count), position);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
