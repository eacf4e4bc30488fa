package apse.audiofile.pcm;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the interleaved samples that any of the PCM containers has located. */
final class PcmDecoder implements Decoder {
    private static final int BLOCK_FRAMES = 1024;

    /** Where the samples are, by the header's word. */
    record Extent(long start, long bytes) {}

    private final ByteSource source;
    private final PcmFormat format;
    private final AudioInfo info;
    private final byte[] bytes;
    private final float[][] channels;

    PcmDecoder(String container, ByteSource source, PcmFormat format, Extent data, Consumer<String> warn)
            throws BadAudioException {
        source.seek(data.start());
        long stated = data.bytes() / format.frameBytes();
        long frames = Math.min(stated, source.remaining() / format.frameBytes());
        if (frames == 0 && stated > 0) {
            throw new BadAudioException("the file is cut short before its first sample");
        } else if (frames < stated) {
            warn.accept(String.format(
                    Locale.ROOT,
                    "the file is cut short: it holds %.2f s of the %.2f s that its header states",
                    frames / format.rate(),
                    stated / format.rate()));
        }
        Speakers speakers = format.speakers();
        this.source = source;
        this.format = format;
        this.info = new AudioInfo(
                container, format.rate(), format.channels(), frames, speakers.mask(), speakers.ambisonic());
        this.bytes = new byte[BLOCK_FRAMES * format.frameBytes()];
        this.channels = new float[format.channels()][BLOCK_FRAMES];
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        int frameBytes = format.frameBytes();
        int frames = source.read(bytes, 0, bytes.length) / frameBytes;
        SampleCoding coding = format.coding();
        for (int channel = 0; channel < channels.length; channel++) {
            coding.decode(bytes, channel * coding.bytes(), frameBytes, channels[channel], frames);
        }
        return frames == 0 ? null : format.speakers().inWavOrder(new Block(channels, 0, frames));
    }
}
