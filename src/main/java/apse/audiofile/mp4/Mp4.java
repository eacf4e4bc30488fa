package apse.audiofile.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The first AAC track of an MP4 or QuickTime file, which may also hold video. Reading ends at a damaged packet. */
public final class Mp4 implements Decoder {
    /** The index of many hours of video. */
    private static final int LARGEST_INDEX_BYTES = 1 << 26;

    /** Each packet overlaps the one before, and high-efficiency AAC needs a few more to settle. */
    private static final long RUN_UP_PACKETS = 8;

    private static final Map<String, String> OTHER_CODECS = Map.of(
            "alac", "Apple Lossless (ALAC)",
            "apac", "Apple's spatial audio (APAC)",
            "samr", "AMR",
            "sawb", "AMR",
            "Opus", "Opus inside MP4",
            "fLaC", "FLAC inside MP4",
            "ac-3", "Dolby Digital",
            "ec-3", "Dolby Digital Plus");

    private final Packets packets;
    private final Aac aac;
    private final AudioInfo info;
    private long framesToSkip;

    public Mp4(ByteSource source, Consumer<String> warn) throws IOException {
        Box movie = movie(source);
        Box track = soundTrack(movie);
        if (movie.find("mvex").isPresent()) {
            throw BadAudioException.unsupportedCodec("AAC in a fragmented MP4");
        }
        Box tables = track.get("mdia", "minf", "stbl");
        aac = Aac.of(description(track), new Packets(source, tables).next());
        packets = new Packets(source, tables);
        Span span = Span.of(movie, track, aac.rate(), warn);
        framesToSkip = span.start();
        long coded = packets.count() * aac.packetFrames();
        info = new AudioInfo(
                "MP4 AAC", aac.rate(), aac.channels(), Math.max(0, Math.min(span.frames(), coded - span.start())));
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        int frames = aac.packetFrames();
        for (; framesToSkip > RUN_UP_PACKETS * frames; framesToSkip -= frames) {
            if (!packets.skip()) {
                return null;
            }
        }
        byte[] packet = packets.next();
        float[][] channels = packet == null ? null : aac.decode(packet);
        int skipped = (int) Math.min(frames, framesToSkip);
        framesToSkip -= skipped;
        return channels == null ? null : new Block(channels, skipped, frames);
    }

    /** The index, which recorders write last. */
    private static Box movie(ByteSource source) throws IOException {
        while (source.remaining() >= Box.HEADER_BYTES) {
            long start = source.position();
            long size = Integer.toUnsignedLong(source.fields(4, BIG_ENDIAN).getInt());
            String type = source.text(4);
            size = size == 1 ? source.fields(8, BIG_ENDIAN).getLong() : size == 0 ? source.length() - start : size;
            long body = start + size - source.position();
            if (body < 0) {
                break;
            } else if (type.equals("moov") && body <= Math.min(source.remaining(), LARGEST_INDEX_BYTES)) {
                return new Box(type, source.fields((int) body, BIG_ENDIAN));
            }
            source.seek(start + size);
        }
        throw new BadAudioException(
                "the file is cut short or damaged: it has no index; the recording or the copy may not have finished");
    }

    /** An iPhone stores a spatial recording beside a plain one. */
    private static Box soundTrack(Box movie) throws BadAudioException {
        String other = null;
        for (Box track : movie.children(0)) {
            if (track.type().equals("trak")
                    && track.get("mdia", "hdlr").text(8, 4).equals("soun")) {
                String codec = description(track).type();
                if (codec.equals("mp4a")) {
                    return track;
                } else if (codec.equals("drms") || codec.equals("enca")) {
                    throw new BadAudioException("it is copy-protected");
                }
                other = other == null ? OTHER_CODECS.getOrDefault(codec, "'" + codec + "' inside MP4") : other;
            }
        }
        throw other == null
                ? new BadAudioException("it has no sound track")
                : BadAudioException.unsupportedCodec(other);
    }

    private static Box description(Box track) throws BadAudioException {
        return track.get("mdia", "minf", "stbl", "stsd").children(8).stream()
                .findFirst()
                .orElseThrow(() -> Box.damaged("its sound is not described"));
    }
}
