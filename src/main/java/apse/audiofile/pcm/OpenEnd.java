package apse.audiofile.pcm;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Id3;
import apse.audiofile.pcm.PcmDecoder.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/** Finds where the samples end when the header does not say, so that what follows them is not played as a blast. */
final class OpenEnd {
    /** Room for cover art, while a long recording still opens at once. */
    private static final int MOST_TAG_BYTES = 4 << 20;

    private static final int ID3_V1_BYTES = 128;
    private static final int SIGNATURE_BYTES = 8;

    private OpenEnd() {}

    /**
     * The bytes from the source's position to the tags that close the file. Tags are told from samples by their sizes,
     * which lead from one to the next and then exactly to the end.
     */
    static long bytesBeforeTags(ByteSource source, ByteOrder order) throws IOException {
        long position = source.position();
        long tailStart = Math.max(position, source.length() - MOST_TAG_BYTES);
        source.seek(tailStart);
        ByteBuffer tail = source.fields((int) source.remaining(), order);
        source.seek(position);

        BitSet leadsToEnd = new BitSet();
        leadsToEnd.set(tail.limit());
        for (int at = tail.limit() - ChunkWalker.HEADER_BYTES; at >= 0; at--) {
            long length = tagLength(tail, at);
            if (length > 0 && length <= tail.limit() - at) {
                int next = at + (int) length;
                leadsToEnd.set(at, leadsToEnd.get(next) || (length % 2 == 1 && leadsToEnd.get(next + 1)));
            }
        }
        return tailStart - position + leadsToEnd.nextSetBit(0);
    }

    /**
     * Where SoX cannot go back to the header of a Wave64 or CAF file, as in a pipe, it writes that header twice before
     * the samples and once after. Other files keep the {@code stated} extent.
     */
    static Extent betweenRepeatedHeaders(ByteSource source, Extent stated) throws IOException {
        long header = stated.start();
        String signature = signature(source, 0);
        boolean repeated = source.length() >= 3 * header
                && signature(source, header).equals(signature)
                && signature(source, source.length() - header).equals(signature);
        return repeated ? new Extent(2 * header, source.length() - 3 * header) : stated;
    }

    /** The length of the chunk or the bare ID3 tag that may start here, or 0. */
    private static long tagLength(ByteBuffer tail, int at) {
        int left = tail.limit() - at;
        if (left == ID3_V1_BYTES && ChunkWalker.code(tail, at).startsWith("TAG")) {
            return left;
        } else if (left > Id3.HEADER_BYTES && tail.get(at) == 'I' && Id3.opens(ChunkWalker.code(tail, at))) {
            return Id3.length(tail.slice(at, Id3.HEADER_BYTES));
        }
        long size = Integer.toUnsignedLong(tail.getInt(at + 4));
        return size > 0 && size < left && ChunkWalker.isUsualName(ChunkWalker.code(tail, at))
                ? ChunkWalker.HEADER_BYTES + size
                : 0;
    }

    private static String signature(ByteSource source, long at) throws IOException {
        source.seek(at);
        return source.text(SIGNATURE_BYTES);
    }
}
