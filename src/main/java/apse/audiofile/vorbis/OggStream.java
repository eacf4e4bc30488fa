package apse.audiofile.vorbis;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The packets of the first Vorbis or Opus stream in an Ogg file. */
final class OggStream {
    private static final Map<String, String> OTHER_CODECS =
            Map.of("\177FLA", "FLAC inside Ogg", "Spee", "Speex", "\200the", "Theora video");

    /** Longer than the longest page. */
    private static final long FIRST_TAIL_BYTES = 1 << 16;

    private final ByteSource source;
    private final OggPages pages;
    private final StreamState stream = new StreamState();
    private final Packet packet = new Packet();
    private final int serial;
    private final boolean opus;
    private boolean ended;

    OggStream(ByteSource source) throws IOException {
        this.source = source;
        this.pages = new OggPages(source, 0);
        Page first = firstSoundPage(pages);
        this.opus = magic(first).equals("Opus");
        this.serial = first.serialno();
        stream.init(serial);
        stream.pagein(first);
    }

    boolean isOpus() {
        return opus;
    }

    /** The next packet, valid until the next call, or null at the end or where a page is missing. */
    @Nullable
    Packet next() throws IOException {
        int found;
        while ((found = stream.packetout(packet)) == 0 && !ended) {
            Page page = pages.next();
            if (page == null) {
                return null;
            } else if (page.serialno() == serial) {
                stream.pagein(page);
                ended = page.eos() != 0;
            }
        }
        return found > 0 ? packet : null;
    }

    /** The sample position of the stream's last page. This moves the source, so no more packets can be read. */
    long lastPosition(Consumer<String> warn) throws IOException {
        for (long tail = FIRST_TAIL_BYTES; ; tail *= 4) {
            OggPages rest = new OggPages(source, Math.max(0, source.length() - tail));
            long position = -1;
            boolean complete = false;
            for (Page page = rest.next(); page != null; page = rest.next()) {
                if (complete && page.bos() != 0) {
                    warn.accept("it is a chain of several streams; only the first was read");
                    break;
                } else if (page.serialno() == serial && page.granulepos() >= 0) {
                    position = page.granulepos();
                    complete = page.eos() != 0;
                }
            }
            if (position >= 0 || tail >= source.length()) {
                if (!complete) {
                    warn.accept("the file is cut short: its last page is missing");
                }
                return position;
            }
        }
    }

    private static String magic(Page page) {
        return new String(page.body_base, page.body, Math.min(4, page.body_len), StandardCharsets.ISO_8859_1);
    }

    private static Page firstSoundPage(OggPages pages) throws IOException {
        String other = null;
        for (Page page = pages.next(); page != null && page.bos() != 0; page = pages.next()) {
            String magic = magic(page);
            if (magic.equals("\1vor") || magic.equals("Opus")) {
                return page;
            }
            other = OTHER_CODECS.getOrDefault(magic, "an unknown one inside Ogg");
        }
        throw other == null
                ? new BadAudioException("the file is cut short or damaged: it has no first page")
                : BadAudioException.unsupportedCodec(other);
    }
}
