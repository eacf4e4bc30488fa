package apse.device.asio;

import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Rates;
import apse.device.stream.Selection;
import apse.device.stream.Stream;
import apse.device.wasapi.WasapiDriver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sound through an ASIO driver, which is one device for input and output. */
public final class AsioDriver implements Driver {
    private static final String NONE =
            "No ASIO driver is installed. Install the one from the maker of your interface, or use WASAPI";
    private static final int USUAL_RATE = 48_000;

    /** Loading a driver is heavy, and some show a message each time that it fails. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final DefaultDevices defaults = new DefaultDevices();
    private boolean hasLoaded;
    private boolean followsRate;
    private @Nullable AsioStream last;
    private @Nullable DeviceException refusal;
    private long refusedAt;

    public static boolean isInstalled() {
        return !Installed.all().isEmpty();
    }

    /** Whether a driver seems to have its interface plugged in. Loads none of them. */
    public static boolean isAtHand() {
        List<String> connected = WasapiDriver.outputNames();
        return Installed.all().stream()
                .anyMatch(driver ->
                        driver.seemsToDrive(connected) && !Drivers.marks().hasCrashed(driver));
    }

    /** Tells, once, of each driver that was loaded when Apse last died. */
    public static List<String> crashNews() {
        return Installed.all().stream()
                .filter(driver -> Drivers.marks().takeNews(driver))
                .map(AsioDriver::crashed)
                .toList();
    }

    private static String crashed(Installed driver) {
        return driver.label()
                + " was open when Apse last ended suddenly. If that keeps happening, update the driver or use WASAPI";
    }

    /** Those whose interface seems to be plugged in come first. */
    private static List<Installed> installed() {
        List<Installed> all = Installed.all();
        List<String> connected = all.size() > 1 ? WasapiDriver.outputNames() : List.of();
        return all.stream()
                .sorted(Comparator.comparing(driver -> !driver.seemsToDrive(connected)))
                .toList();
    }

    /** A driver that cannot be asked is listed as stereo, so that it can be chosen and its trouble told. */
    @Override
    public DeviceList devices() {
        List<Device> inputs = new ArrayList<>();
        List<Device> outputs = new ArrayList<>();
        for (Installed driver : installed()) {
            Optional<Drivers.Channels> known = Drivers.channels(driver);
            Device unknown = new Device(driver.name(), 2);
            inputs.add(known.map(channels -> device(driver, channels.inputs())).orElse(unknown));
            outputs.add(
                    known.map(channels -> device(driver, channels.outputs())).orElse(unknown));
        }
        inputs.removeIf(device -> device.channels() == 0);
        return new DeviceList(inputs, outputs);
    }

    private static Device device(Installed driver, List<Asio.Channel> channels) {
        List<String> names = channels.stream().map(Asio.Channel::name).toList();
        return new Device(driver.name(), channels.size(), "", names.contains("") ? List.of() : names);
    }

    @Override
    public Optional<String> problem() {
        List<Installed> drivers = installed();
        String problems = drivers.stream()
                .flatMap(driver -> (Drivers.marks().hasCrashed(driver)
                                ? Optional.of(crashed(driver))
                                : Drivers.problem(driver))
                        .stream())
                .collect(Collectors.joining(". "));
        return Optional.of(drivers.isEmpty() ? NONE : problems).filter(text -> !text.isEmpty());
    }

    @Override
    public void showPanel(DeviceRequest request) throws DeviceException {
        DriverThread driver = load(request);
        if (!driver.isShowingPanel()) {
            // Any call will do to hear of a driver that does not load.
            driver.call(Asio::rate);
            driver.showPanel();
        }
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        if (refusal != null && System.nanoTime() - refusedAt < RETRY_NANOS) {
            throw refusal;
        }
        followsRate |= last != null && last.hasLeftItsRate();
        try {
            return settleRate(load(request), followsRate ? DeviceRequest.AUTO : request.rate());
        } catch (DeviceException e) {
            throw noted(e);
        }
    }

    private static int settleRate(DriverThread driver, int asked) throws DeviceException {
        int own = driver.call(Asio::rate);
        int wanted = asked != DeviceRequest.AUTO ? asked : Rates.isPlayable(own) ? own : USUAL_RATE;
        if (wanted != own && driver.call(asio -> asio.tryRate(wanted))) {
            // Some drivers tell their channels and buffer sizes for a new rate only when they are loaded afresh.
            driver.unloadAndWait();
            return wanted;
        }
        if (!Rates.isPlayable(own)) {
            throw new DeviceException(driver.installed().label() + " cannot run at " + wanted
                    + " Hz: check its interface's clock setting");
        }
        return own;
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        DriverThread driver = load(request);
        AsioStream stream = new AsioStream(driver, request, rate, processor, dropouts);
        last = stream;
        try {
            // Others forget their rate when they are unloaded.
            driver.call(asio -> asio.rate() == rate || asio.tryRate(rate));
            stream.start();
            return stream;
        } catch (DeviceException e) {
            stream.close();
            throw noted(e);
        }
    }

    private DeviceException noted(DeviceException cause) {
        refusal = cause;
        refusedAt = System.nanoTime();
        return cause;
    }

    private DriverThread load(DeviceRequest request) throws DeviceException {
        Installed driver = chosen(request);
        boolean asked = request.output() != null
                || request.input() != null
                || Installed.all().size() == 1;
        if (Drivers.marks().hasCrashed(driver) && (hasLoaded || !asked)) {
            throw new DeviceException(
                    hasLoaded
                            ? driver.label() + " has crashed. Update it, or use WASAPI"
                            : crashed(driver) + ". To try it again, choose it by name");
        }
        hasLoaded = true;
        Drivers.unloadAllBut(driver);
        return Drivers.load(driver);
    }

    private Installed chosen(DeviceRequest request) throws DeviceException {
        List<Installed> drivers = installed();
        if (drivers.isEmpty()) {
            throw new DeviceException(NONE);
        }
        List<Device> devices =
                drivers.stream().map(driver -> new Device(driver.name(), 2)).toList();
        Device input = request.input() == null ? null : named(request.input(), devices, Direction.INPUT);
        Device output = request.output() != null
                ? named(request.output(), devices, Direction.OUTPUT)
                : input != null ? input : defaults.among(devices, Direction.OUTPUT);
        if (input != null && !input.equals(output)) {
            throw new DeviceException("ASIO uses one driver for input and output: choose either \"" + input.name()
                    + "\" or \"" + output.name() + "\" for both");
        }
        return drivers.get(devices.indexOf(output));
    }

    private static Device named(String name, List<Device> devices, Direction direction) throws DeviceException {
        String part = name.toLowerCase(Locale.ROOT);
        if (devices.stream()
                .noneMatch(device -> device.name().toLowerCase(Locale.ROOT).contains(part))) {
            throw new DeviceException("The ASIO driver \"" + name + "\" is not installed");
        }
        return Selection.named(name, devices, direction);
    }
}
