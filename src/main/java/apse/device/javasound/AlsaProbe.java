package apse.device.javasound;

import apse.device.stream.Direction;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ALSA itself says about a device. Java Sound hides all of it: it blames every refusal on the format, and lists
 * any rate and, for the default device, any number of channels.
 *
 * @param error a positive errno, or 0 if the device opens
 * @param rate the unconverted rate nearest to 48 kHz
 * @param pipeWire whether the device is the plugin that leads to PipeWire
 */
record AlsaProbe(int error, int rate, int channels, boolean pipeWire) {
    private static final Pattern PCM_NAME = Pattern.compile("\\[([^\\[\\]]+)]$");

    /** SND_PCM_NONBLOCK, SND_PCM_NO_AUTO_RESAMPLE and SND_PCM_NO_AUTO_CHANNELS. */
    private static final int OPEN_MODE = 0x1 | 0x10000 | 0x20000;

    private static final int EPERM = 1;
    private static final int ENOENT = 2;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;
    private static final int ENODEV = 19;
    private static final int ECONNREFUSED = 111;

    /** Empty where the mixer is not ALSA's or the library cannot be reached. */
    static Optional<AlsaProbe> of(String mixerName, Direction direction) {
        Matcher name = PCM_NAME.matcher(mixerName);
        if (Host.current() != Host.ALSA || !name.find()) {
            return Optional.empty();
        }
        try {
            return Optional.of(probe(name.group(1), direction));
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    private static AlsaProbe probe(String pcmName, Direction direction) {
        PointerByReference opened = new PointerByReference();
        int result = call("snd_pcm_open", opened, pcmName, direction == Direction.INPUT ? 1 : 0, OPEN_MODE);
        if (result < 0) {
            return new AlsaProbe(-result, 0, 0, false);
        }
        Pointer pcm = opened.getValue();
        int[] rate = {JdkSoundSystem.USUAL_RATE};
        int[] channels = {0};
        PointerByReference parameters = new PointerByReference();
        if (call("snd_pcm_hw_params_malloc", parameters) == 0) {
            if (call("snd_pcm_hw_params_any", pcm, parameters.getValue()) >= 0) {
                call("snd_pcm_hw_params_get_channels_max", parameters.getValue(), channels);
                call("snd_pcm_hw_params_set_rate_near", pcm, parameters.getValue(), rate, new int[1]);
            }
            function("snd_pcm_hw_params_free").invokeVoid(new Object[] {parameters.getValue()});
        }
        boolean pipeWire = plugins(pcm).contains("PipeWire");
        call("snd_pcm_close", pcm);
        return new AlsaProbe(0, rate[0], channels[0], pipeWire);
    }

    /** ALSA's description of the chain of plugins behind a device. */
    private static String plugins(Pointer pcm) {
        PointerByReference output = new PointerByReference();
        if (call("snd_output_buffer_open", output) < 0) {
            return "";
        }
        call("snd_pcm_dump", pcm, output.getValue());
        PointerByReference text = new PointerByReference();
        int length = call("snd_output_buffer_string", output.getValue(), text);
        String plugins = length == 0 ? "" : new String(text.getValue().getByteArray(0, length), StandardCharsets.UTF_8);
        call("snd_output_close", output.getValue());
        return plugins;
    }

    boolean opens() {
        return error == 0;
    }

    /** Whether the device is there in this direction, though it may be out of reach for now. */
    boolean exists() {
        return opens() || error == EBUSY || error == EACCES || error == EPERM;
    }

    String cause() {
        return switch (error) {
            case 0 -> "it refuses this sample rate or buffer size; try Auto for both";
            case EBUSY -> "another program is using it";
            case EACCES, EPERM -> "permission is denied (is this user in the audio group?)";
            case ENOENT, ENODEV -> "no sound card is connected, or the sound server is not running";
            case ECONNREFUSED -> "the sound server is not running";
            default -> function("snd_strerror").invokeString(new Object[] {-error}, false);
        };
    }

    private static int call(String name, Object... arguments) {
        return function(name).invokeInt(arguments);
    }

    private static Function function(String name) {
        return NativeLibrary.getInstance("libasound.so.2").getFunction(name);
    }
}
