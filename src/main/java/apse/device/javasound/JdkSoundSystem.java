package apse.device.javasound;

import apse.device.Device;
import apse.device.graph.Graph;
import apse.device.graph.Route;
import apse.device.pipewire.PipeWire;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.JackClients;
import apse.device.stream.JackMessages;
import apse.device.stream.Rates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import javax.sound.sampled.spi.MixerProvider;
import org.jspecify.annotations.Nullable;

/** The real Java Sound, as it was when first asked or last made to forget. For one thread at a time. */
final class JdkSoundSystem implements SoundSystem {
    static final int USUAL_RATE = 48_000;

    static final String ALSA_DEFAULT = "[default]";

    /** A sound server claims this many channels or more, whatever card is behind it. */
    private static final int ANY_CHANNELS = 32;

    private static final Pattern CARD_MODEL = Pattern.compile("Direct Audio Device: ([^,]+)");

    private final Host host = Host.current();
    private final Map<String, Optional<AlsaProbe>> probes = new HashMap<>();
    private @Nullable List<Mixer> mixers;

    JdkSoundSystem() {
        if (host == Host.ALSA) {
            JackMessages.silence();
        }
    }

    @Override
    public Host host() {
        return host;
    }

    @Override
    public List<Device> devices(Direction direction) {
        List<Device> devices = new ArrayList<>();
        for (Mixer mixer : mixers()) {
            int channels = channels(mixer, direction);
            if (channels > 0) {
                devices.add(describe(mixer, channels, direction));
            }
        }
        // Windows and macOS list their default first already.
        devices.sort(Comparator.comparing(device -> !device.name().endsWith(ALSA_DEFAULT)));
        return devices;
    }

    private Device describe(Mixer mixer, int channels, Direction direction) {
        String model = host == Host.ALSA ? cardModel(mixer.getMixerInfo()) : "";
        Device device = new Device(name(mixer), channels, model, List.of());
        if (!isPipeWire(device, direction)) {
            return device;
        }
        try (Graph graph = PipeWire.look()) {
            return Route.devices(graph, direction).stream()
                    .findFirst()
                    .map(real -> new Device(
                            device.name(),
                            real.channels(),
                            real.model().isEmpty() ? real.name() : real.model(),
                            real.channelNames()))
                    .orElse(device);
        } catch (DeviceException e) {
            return device;
        }
    }

    /** ALSA's mixers are named by the card's ID, such as "USB"; the description begins with its model. */
    static String cardModel(Mixer.Info info) {
        Matcher model = CARD_MODEL.matcher(info.getDescription());
        boolean known = model.lookingAt() && !info.getName().endsWith(ALSA_DEFAULT);
        return known && !info.getName().contains(model.group(1)) ? model.group(1) : "";
    }

    @Override
    public boolean isPipeWire(Device device, Direction direction) {
        return device.name().endsWith(ALSA_DEFAULT)
                && probe(device.name(), direction).filter(AlsaProbe::pipeWire).isPresent()
                && PipeWire.isInstalled();
    }

    private int channels(Mixer mixer, Direction direction) {
        int listed = formats(mixer, direction).stream()
                .mapToInt(format -> format.getChannels() < 0 ? ANY_CHANNELS : format.getChannels())
                .max()
                .orElse(0);
        if (listed > 0 && listed < ANY_CHANNELS) {
            return listed;
        }
        // A card that is busy lists no formats, but has to stay in the list so that its cause can be told.
        Optional<AlsaProbe> probe = probe(name(mixer), direction).filter(AlsaProbe::exists);
        if (probe.isEmpty()) {
            return listed == 0 ? 0 : 2;
        }
        int channels = probe.get().channels();
        return channels == 0 || (channels >= ANY_CHANNELS && name(mixer).endsWith(ALSA_DEFAULT)) ? 2 : channels;
    }

    @Override
    public int ownRate(Device device, Direction direction) {
        // Only macOS lists a concrete rate, and it is the measured one.
        int listed = mixer(device, direction).stream()
                .flatMap(mixer -> formats(mixer, direction).stream())
                .mapToInt(format -> Rates.standard(format.getSampleRate()))
                .max()
                .orElse(0);
        int rate = probe(device.name(), direction).map(AlsaProbe::rate).orElse(listed);
        return Rates.isPlayable(rate) ? rate : USUAL_RATE;
    }

    @Override
    public boolean offers(Device device, Direction direction, AudioFormat format) {
        // A device that lists nothing is let through, to fail in open() with its real cause.
        return mixer(device, direction)
                .map(mixer -> mixer.isLineSupported(new DataLine.Info(lineClass(direction), format)))
                .orElse(true);
    }

    @Override
    public void askForSteps(Device device, Direction direction, int frames) {
        if (host == Host.CORE_AUDIO) {
            new CoreAudio().setBufferSize(device.name(), direction, frames);
        }
    }

    @Override
    public BooleanSupplier watchForMove(Device output) {
        return host == Host.CORE_AUDIO ? new CoreAudio().watchDefaultOutput(output.name()) : () -> false;
    }

    @Override
    public RawLine open(Device device, Direction direction, AudioFormat format, int bufferBytes)
            throws DeviceException {
        try {
            Mixer mixer = mixer(device, direction).orElseThrow(LineUnavailableException::new);
            Line line = mixer.getLine(new DataLine.Info(lineClass(direction), format));
            if (line instanceof TargetDataLine target) {
                target.open(format, bufferBytes);
            } else {
                ((SourceDataLine) line).open(format, bufferBytes);
            }
            return new JdkLine((DataLine) line);
        } catch (LineUnavailableException | IllegalArgumentException | SecurityException e) {
            String cause =
                    AlsaProbe.of(device.name(), direction).map(AlsaProbe::cause).orElse(host.likelyCause());
            throw new DeviceException(direction.label(device.name()) + " cannot be opened: " + cause
                    + MixerCache.problem().map(problem -> ". " + problem).orElse(""));
        }
    }

    @Override
    public String whyNone(Direction direction) {
        return AlsaProbe.of(ALSA_DEFAULT, direction)
                .filter(probe -> !probe.opens())
                .map(AlsaProbe::cause)
                .orElse("no sound card is connected");
    }

    @Override
    public void forget() {
        mixers = null;
        probes.clear();
        MixerCache.empty();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void sleep(long nanos) {
        host.sleep(nanos);
    }

    /** The mixers that carry sound: port mixers only hold volume controls. */
    private List<Mixer> mixers() {
        if (mixers == null) {
            JackClients.awaitSafeToOpen();
            // Through the providers, since AudioSystem would open every device again for each mixer.
            mixers = ServiceLoader.load(MixerProvider.class).stream()
                    .map(ServiceLoader.Provider::get)
                    .flatMap(provider -> Arrays.stream(provider.getMixerInfo())
                            .filter(info -> !info.getName().startsWith("Port "))
                            .flatMap(info -> mixerOf(provider, info).stream()))
                    .toList();
        }
        return mixers;
    }

    private static Optional<Mixer> mixerOf(MixerProvider provider, Mixer.Info info) {
        try {
            return Optional.of(provider.getMixer(info));
        } catch (IllegalArgumentException e) {
            // Unplugged between being listed and being asked for.
            return Optional.empty();
        }
    }

    private Optional<AlsaProbe> probe(String mixerName, Direction direction) {
        return probes.computeIfAbsent(direction.label(mixerName), key -> AlsaProbe.of(mixerName, direction));
    }

    private Optional<Mixer> mixer(Device device, Direction direction) {
        return mixers().stream()
                .filter(mixer -> name(mixer).equals(device.name())
                        && !formats(mixer, direction).isEmpty())
                .findFirst();
    }

    private static String name(Mixer mixer) {
        return mixer.getMixerInfo().getName();
    }

    private static List<AudioFormat> formats(Mixer mixer, Direction direction) {
        Line.Info wanted = new Line.Info(lineClass(direction));
        Line.Info[] lines =
                direction == Direction.INPUT ? mixer.getTargetLineInfo(wanted) : mixer.getSourceLineInfo(wanted);
        return Arrays.stream(lines)
                .filter(DataLine.Info.class::isInstance)
                .flatMap(line -> Arrays.stream(((DataLine.Info) line).getFormats()))
                .toList();
    }

    private static Class<? extends DataLine> lineClass(Direction direction) {
        return direction == Direction.INPUT ? TargetDataLine.class : SourceDataLine.class;
    }
}
