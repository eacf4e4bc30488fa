package apse.audiofile.vorbis;

import static apse.audiofile.vorbis.PacketBits.require;

import apse.audiofile.decode.BadAudioException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fine structure of spectra: vectors, added in up to eight passes (Vorbis I, section 8). */
final class Residue {
    private static final int PASSES = 8;
    private static final int STRIDED = 0;
    private static final int CHANNELS_INTERLEAVED = 2;

    private final int type;
    private final int begin;
    private final int end;
    private final int partitionBins;
    private final Codebook classBook;

    /** By a partition's class and the pass; null where that pass adds nothing. */
    private final @Nullable Codebook[][] vectorBooks;

    Residue(PacketBits bits, Codebook[] books) throws BadAudioException {
        type = bits.read(16);
        begin = bits.read(24);
        end = bits.read(24);
        partitionBins = bits.read(24) + 1;
        int[] passesUsed = new int[bits.read(6) + 1];
        classBook = bits.pick(8, books);
        require(type <= CHANNELS_INTERLEAVED && classBook.dimensions() > 0);
        for (int i = 0; i < passesUsed.length; i++) {
            passesUsed[i] = bits.read(3) | (bits.flag() ? bits.read(5) << 3 : 0);
        }
        vectorBooks = new Codebook[passesUsed.length][PASSES];
        for (int i = 0; i < passesUsed.length; i++) {
            for (int pass = 0; pass < PASSES; pass++) {
                if (((passesUsed[i] >> pass) & 1) == 1) {
                    Codebook book = bits.pick(8, books);
                    require(book.hasVectors());
                    vectorBooks[i][pass] = book;
                }
            }
        }
    }

    /** Fills zeroed spectra. {@code sounding} are those among {@code all} that the block does not mark as silent. */
    void read(PacketBits bits, List<float[]> all, List<float[]> sounding) {
        if (sounding.isEmpty()) {
            return;
        } else if (type != CHANNELS_INTERLEAVED) {
            readPasses(bits, sounding);
            return;
        }
        float[] interleaved = new float[all.size() * all.get(0).length];
        readPasses(bits, List.of(interleaved));
        for (int channel = 0; channel < all.size(); channel++) {
            float[] spectrum = all.get(channel);
            for (int bin = 0; bin < spectrum.length; bin++) {
                spectrum[bin] = interleaved[bin * all.size() + channel];
            }
        }
    }

    private void readPasses(PacketBits bits, List<float[]> spectra) {
        int partitions = Math.max(0, Math.min(end, spectra.get(0).length) - begin) / partitionBins;
        int[][] classes = new int[spectra.size()][partitions];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int partition = 0; partition < partitions && !bits.overran(); partition++) {
                if (pass == 0 && partition % classBook.dimensions() == 0) {
                    for (int[] ofChannel : classes) {
                        readClasses(bits, ofChannel, partition);
                    }
                }
                for (int channel = 0; channel < classes.length; channel++) {
                    Codebook book = vectorBooks[classes[channel][partition]][pass];
                    if (book != null) {
                        readPartition(bits, book, spectra.get(channel), begin + partition * partitionBins);
                    }
                }
            }
        }
    }

    /** One entry holds the classes of several partitions, as its digits. */
    private void readClasses(PacketBits bits, int[] classes, int first) {
        int digits = classBook.read(bits);
        for (int partition = first + classBook.dimensions() - 1; digits > 0 && partition >= first; partition--) {
            if (partition < classes.length) {
                classes[partition] = digits % vectorBooks.length;
            }
            digits /= vectorBooks.length;
        }
    }

    private void readPartition(PacketBits bits, Codebook book, float[] spectrum, int start) {
        boolean strided = type == STRIDED;
        int vectors = (partitionBins + (strided ? 0 : book.dimensions() - 1)) / book.dimensions();
        for (int i = 0, entry; i < vectors && (entry = book.read(bits)) >= 0; i++) {
            book.addVector(entry, spectrum, start + (strided ? i : i * book.dimensions()), strided ? vectors : 1);
        }
    }
}
