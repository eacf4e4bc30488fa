package apse.audiofile.vorbis;

import apse.audiofile.decode.ByteSource;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.SyncState;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The pages of an Ogg file from a position on. Those that fail their checksum are passed over. */
final class OggPages {
    private static final int READ_BYTES = 4096;

    private final ByteSource source;
    private final SyncState sync = new SyncState();
    private final Page page = new Page();

    OggPages(ByteSource source, long position) {
        this.source = source;
        source.seek(position);
    }

    /** The next page, valid until the next call, or null at the end. */
    @Nullable
    Page next() throws IOException {
        while (true) {
            int found = sync.pageout(page);
            if (found > 0) {
                return page;
            } else if (found == 0) {
                int offset = sync.buffer(READ_BYTES);
                int read = source.read(sync.data, offset, READ_BYTES);
                if (read == 0) {
                    return null;
                }
                sync.wrote(read);
            }
        }
    }
}
