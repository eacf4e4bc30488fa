package apse.device.asio;

import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.stream.DeviceException;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Rates;
import apse.device.stream.Stream;
import apse.device.wasapi.WasapiDriver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sound through an ASIO driver, which is one device for input and output. */
public final class AsioDriver implements Driver {
    private static final int USUAL_RATE = 48_000;

    /** Loading a driver is heavy, and some show a message each time that it fails. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final DriverCandidates candidates = new DriverCandidates();
    private boolean followsRate;
    private @Nullable AsioStream last;
    private @Nullable DeviceException refusal;
    private long refusedAt;

    public static boolean isInstalled() {
        return !InstalledDriver.all().isEmpty();
    }

    /** Whether a driver seems to have its interface plugged in. Loads none of them. */
    public static boolean isAtHand() {
        List<String> connected = WasapiDriver.outputNames();
        return InstalledDriver.all().stream()
                .anyMatch(driver ->
                        driver.seemsToDrive(connected) && !Drivers.marks().hasCrashed(driver));
    }

    /** Tells, once, of each driver that was loaded when Apse last died. */
    public static List<String> crashNews() {
        return InstalledDriver.all().stream()
                .filter(driver -> Drivers.marks().takeNews(driver))
                .map(DriverCandidates::crashed)
                .toList();
    }

    /** Loads no driver. One that has not been opened yet is listed as stereo. */
    @Override
    public DeviceList devices() {
        List<Device> inputs = new ArrayList<>();
        List<Device> outputs = new ArrayList<>();
        for (InstalledDriver driver : DriverCandidates.installed()) {
            Optional<Drivers.Channels> known = Drivers.channels(driver);
            Device unknown = new Device(driver.name(), 2);
            inputs.add(known.map(channels -> device(driver, channels.inputs())).orElse(unknown));
            outputs.add(
                    known.map(channels -> device(driver, channels.outputs())).orElse(unknown));
        }
        inputs.removeIf(device -> device.channels() == 0);
        return new DeviceList(inputs, outputs);
    }

    private static Device device(InstalledDriver driver, List<Asio.Channel> channels) {
        List<String> names = channels.stream().map(Asio.Channel::name).toList();
        return new Device(driver.name(), channels.size(), "", names.contains("") ? List.of() : names);
    }

    @Override
    public Optional<String> problem() {
        List<InstalledDriver> drivers = DriverCandidates.installed();
        String problems = drivers.stream()
                .flatMap(driver -> (Drivers.marks().hasCrashed(driver)
                                ? Optional.of(DriverCandidates.crashed(driver))
                                : Drivers.problem(driver))
                        .stream())
                .collect(Collectors.joining(". "));
        return Optional.of(drivers.isEmpty() ? DriverCandidates.NONE : problems).filter(text -> !text.isEmpty());
    }

    @Override
    public void showPanel(DeviceRequest request) throws DeviceException {
        DriverThread driver = candidates.tryEach(request, AsioDriver::examined);
        driver.showPanel();
    }

    @Override
    public void examine(DeviceRequest request) throws DeviceException {
        // The one that plays is known already, and another might take its interface away.
        if (Drivers.playing().isEmpty()) {
            candidates.tryEach(request, AsioDriver::examined);
        }
    }

    private static DriverThread examined(DriverThread driver) throws DeviceException {
        if (!driver.isShowingPanel() && Drivers.readChannels(driver).outputs().isEmpty()) {
            throw new DeviceException(driver.installed().label() + " has no outputs: its interface may be unplugged");
        }
        return driver;
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        if (refusal != null && System.nanoTime() - refusedAt < RETRY_NANOS) {
            throw refusal;
        }
        followsRate |= last != null && last.hasLeftItsRate();
        try {
            int asked = followsRate ? DeviceRequest.AUTO : request.rate();
            return candidates.tryEach(request, driver -> settleRate(examined(driver), asked));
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
        try {
            return candidates.tryEach(
                    request, driver -> start(driver, new AsioStream(driver, request, rate, processor, dropouts), rate));
        } catch (DeviceException e) {
            throw noted(e);
        }
    }

    private Stream start(DriverThread driver, AsioStream stream, int rate) throws DeviceException {
        last = stream;
        try {
            // Others forget their rate when they are unloaded.
            driver.call(asio -> asio.rate() == rate || asio.tryRate(rate));
            stream.start();
        } catch (DeviceException e) {
            stream.abandon();
            throw e;
        }
        stream.tell(candidates.keep(driver.installed()));
        return stream;
    }

    private DeviceException noted(DeviceException cause) {
        refusal = cause;
        refusedAt = System.nanoTime();
        return cause;
    }
}
