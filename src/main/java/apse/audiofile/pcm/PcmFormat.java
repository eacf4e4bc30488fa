package apse.audiofile.pcm;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Limits;

/** Interleaved samples, as a container's header describes them. */
record PcmFormat(SampleCoding coding, double rate, int channels, Speakers speakers) {
    static PcmFormat checked(SampleCoding coding, double rate, long channels) throws BadAudioException {
        Limits.check(rate, channels);
        return new PcmFormat(coding, rate, (int) channels, Speakers.UNSTATED);
    }

    PcmFormat with(Speakers stated) {
        return new PcmFormat(coding, rate, channels, stated);
    }

    int frameBytes() {
        return channels * coding.bytes();
    }
}
