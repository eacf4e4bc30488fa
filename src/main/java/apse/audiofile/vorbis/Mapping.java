package apse.audiofile.vorbis;

import static apse.audiofile.vorbis.PacketBits.require;

import apse.audiofile.decode.BadAudioException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which floor and residue each channel uses, and which channels are coupled (Vorbis I, sections 4.2.4 and 4.3). */
final class Mapping {
    private record Coupling(int magnitude, int angle) {}

    private record Submap(Floor floor, Residue residue) {}

    private final List<Coupling> couplings = new ArrayList<>();
    private final Submap[] submaps;
    private final int[] submapOfChannel;

    Mapping(PacketBits bits, int channels, Floor[] floors, Residue[] residues) throws BadAudioException {
        require(bits.read(16) == 0);
        submaps = new Submap[bits.flag() ? bits.read(4) + 1 : 1];
        int channelBits = PacketBits.width(channels - 1);
        for (int steps = bits.flag() ? bits.read(8) + 1 : 0; steps > 0; steps--) {
            Coupling pair = new Coupling(bits.read(channelBits), bits.read(channelBits));
            require(pair.magnitude != pair.angle && Math.max(pair.magnitude, pair.angle) < channels);
            couplings.add(pair);
        }
        require(bits.read(2) == 0);
        submapOfChannel = new int[channels];
        for (int channel = 0; submaps.length > 1 && channel < channels; channel++) {
            submapOfChannel[channel] = bits.read(4);
            require(submapOfChannel[channel] < submaps.length);
        }
        for (int submap = 0; submap < submaps.length; submap++) {
            bits.read(8);
            submaps[submap] = new Submap(bits.pick(8, floors), bits.pick(8, residues));
        }
    }

    /** Reads the rest of an audio packet: one spectrum per channel. */
    float[][] readSpectra(PacketBits bits, int bins) {
        int channels = submapOfChannel.length;
        Floor.@Nullable Curve[] curves = new Floor.Curve[channels];
        boolean[] sounding = new boolean[channels];
        for (int channel = 0; channel < channels; channel++) {
            curves[channel] = floor(channel).read(bits);
            sounding[channel] = curves[channel] != null;
        }
        for (Coupling pair : couplings) {
            sounding[pair.magnitude] |= sounding[pair.angle];
            sounding[pair.angle] = sounding[pair.magnitude];
        }
        float[][] spectra = new float[channels][bins];
        for (int submap = 0; submap < submaps.length; submap++) {
            readResidue(bits, submap, spectra, sounding);
        }
        for (int step = couplings.size() - 1; step >= 0; step--) {
            uncouple(spectra[couplings.get(step).magnitude], spectra[couplings.get(step).angle]);
        }
        for (int channel = 0; channel < channels; channel++) {
            Floor.Curve curve = curves[channel];
            if (curve == null) {
                Arrays.fill(spectra[channel], 0);
            } else {
                floor(channel).multiply(curve, spectra[channel]);
            }
        }
        return spectra;
    }

    private Floor floor(int channel) {
        return submaps[submapOfChannel[channel]].floor;
    }

    private void readResidue(PacketBits bits, int submap, float[][] spectra, boolean[] sounding) {
        List<float[]> all = new ArrayList<>();
        List<float[]> coded = new ArrayList<>();
        for (int channel = 0; channel < spectra.length; channel++) {
            if (submapOfChannel[channel] == submap) {
                all.add(spectra[channel]);
                if (sounding[channel]) {
                    coded.add(spectra[channel]);
                }
            }
        }
        submaps[submap].residue.read(bits, all, coded);
    }

    private static void uncouple(float[] magnitudes, float[] angles) {
        for (int bin = 0; bin < magnitudes.length; bin++) {
            float magnitude = magnitudes[bin];
            float angle = angles[bin];
            float smaller = magnitude > 0 ? magnitude - Math.abs(angle) : magnitude + Math.abs(angle);
            magnitudes[bin] = angle > 0 ? magnitude : smaller;
            angles[bin] = angle > 0 ? smaller : magnitude;
        }
    }
}
