package apse.app.state;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The MIDI channel on which program changes are obeyed. The id is "any", "off", or the channel counted from 1. */
public record ProgramChannel(String id) {
    public static final ProgramChannel ANY = new ProgramChannel("any");
    public static final ProgramChannel OFF = new ProgramChannel("off");

    public static final List<ProgramChannel> ALL = Stream.concat(
                    Stream.of(ANY, OFF), IntStream.range(0, 16).mapToObj(ProgramChannel::of))
            .toList();

    /** Counted from 0, as in a message. */
    public static ProgramChannel of(int channel) {
        return new ProgramChannel(String.valueOf(channel + 1));
    }

    public boolean isOneChannel() {
        return !equals(ANY) && !equals(OFF);
    }

    /** Counted from 0, if it {@linkplain #isOneChannel is one}. */
    public int channel() {
        return Integer.parseInt(id) - 1;
    }

    /** For a channel counted from 0. */
    public boolean accepts(int channel) {
        return equals(ANY) || equals(of(channel));
    }
}
