package apse.cli;

import apse.app.state.Setup;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the window and {@code live} share. */
final class DeviceOptions {
    private static final Pattern CHANNELS = Pattern.compile("([1-9]\\d{0,2})(?:-([1-9]\\d{0,2}))?");

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            converter = OptionNames.OfBackend.class,
            description =
                    "javasound (the default), jack, pipewire on Linux, or asio, wasapi or wasapi-exclusive on Windows.")
    private @Nullable Backend backend;

    @Option(names = "--input", paramLabel = "NAME", description = "A device that 'apse devices' lists.")
    private @Nullable String input;

    @Option(names = "--input-channels", paramLabel = "N[-M]", description = "One channel or a pair, as in 3 or 3-4.")
    private @Nullable String channels;

    @Option(names = "--output", paramLabel = "NAME", description = "A device that 'apse devices' lists.")
    private @Nullable String output;

    @Option(
            names = "--output-channels",
            paramLabel = "N[-M]",
            description = "A pair, as in 3-4, or one channel for mono.")
    private @Nullable String outputChannels;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate, or auto (the default).")
    private @Nullable String rate;

    @Option(names = "--buffer", paramLabel = "FRAMES", description = "The buffer size, or auto (the default).")
    private @Nullable String buffer;

    @Option(
            names = "--direct-monitoring",
            description = "Mute the dry sound and play the room early by the round trip.")
    private boolean directMonitoring;

    @Option(
            names = "--midi-port",
            paramLabel = "NAME",
            description = "A MIDI port that 'apse devices' lists. Repeat it for more ports.")
    private @Nullable List<String> midiPorts;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
    private @Nullable Double seconds;

    Setup applyTo(Setup base) {
        Setup setup = backend == null ? base : base.withBackend(backend);
        setup = input == null ? setup : setup.withInput(input, InputChannels.STEREO);
        setup = channels == null
                ? setup
                : setup.withInput(
                        setup.devices().input(), parseChannels("--input-channels", channels, InputChannels::new));
        setup = output == null ? setup : setup.withOutput(output);
        setup = outputChannels == null
                ? setup
                : setup.withOutput(
                        setup.devices().output(),
                        parseChannels("--output-channels", outputChannels, OutputChannels::new));
        setup = midiPorts == null ? setup : setup.withMidiPorts(midiPorts);
        return setup.withTiming(
                        numberOrAuto("--rate", rate, base.devices().rate()),
                        numberOrAuto("--buffer", buffer, base.devices().buffer()))
                .withDirectMonitoring(directMonitoring || base.directMonitoring());
    }

    Optional<Duration> duration() {
        if (seconds != null && !(seconds > 0)) {
            throw new IllegalArgumentException("--seconds must be more than 0, not " + seconds);
        }
        return Optional.ofNullable(seconds).map(length -> Duration.ofMillis((long) (length * 1000)));
    }

    private static int numberOrAuto(String option, @Nullable String text, int otherwise) {
        if (text == null) {
            return otherwise;
        }
        if (text.equalsIgnoreCase("auto")) {
            return DeviceRequest.AUTO;
        }
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException(option + " must be a whole number above 0, or auto, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    private static <T> T parseChannels(String option, String text, BiFunction<Integer, Integer, T> ofFirstAndCount) {
        Matcher match = CHANNELS.matcher(text);
        if (match.matches()) {
            int first = Integer.parseInt(match.group(1));
            if (match.group(2) == null || Integer.parseInt(match.group(2)) == first + 1) {
                return ofFirstAndCount.apply(first - 1, match.group(2) == null ? 1 : 2);
            }
        }
        throw new IllegalArgumentException(
                option + " must be one channel or two neighbours, as in 3 or 3-4, not '" + text + "'");
    }
}
