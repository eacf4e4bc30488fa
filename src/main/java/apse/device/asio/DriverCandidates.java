package apse.device.asio;

import apse.device.Device;
import apse.device.DeviceRequest;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import apse.device.wasapi.WasapiDriver;
import apse.log.Log;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The drivers that one request may mean: the one that it names, or else each in turn until one has played. */
final class DriverCandidates {
    static final String NONE =
            "No ASIO driver is installed. Install the one from the maker of your interface, or use WASAPI";

    /** Loading one driver unloads the others, so only one thread at a time goes through them. */
    private static final Object TURN = new Object();

    @FunctionalInterface
    interface Use<T> {
        T of(DriverThread driver) throws DeviceException;
    }

    private final Set<InstalledDriver> loaded = new HashSet<>();
    private final Set<InstalledDriver> refused = new HashSet<>();
    private @Nullable DeviceException firstRefusal;
    private @Nullable InstalledDriver kept;

    /** The likeliest first. */
    static List<InstalledDriver> installed() {
        List<InstalledDriver> all = InstalledDriver.all();
        return InstalledDriver.ranked(all, all.size() > 1 ? WasapiDriver.outputNames() : List.of());
    }

    static String crashed(InstalledDriver driver) {
        return driver.label()
                + " was open when Apse last ended suddenly. If that keeps happening, update the driver or use WASAPI";
    }

    /** Uses the first that does not refuse. If all do, the likeliest one's cause is thrown, and all may try again. */
    <T> T tryEach(DeviceRequest request, Use<T> use) throws DeviceException {
        synchronized (TURN) {
            List<InstalledDriver> drivers = meant(request);
            for (InstalledDriver driver : drivers) {
                try {
                    if (!refused.contains(driver)) {
                        return use.of(load(driver, request));
                    }
                } catch (DeviceException e) {
                    refused.add(driver);
                    Drivers.noteProblem(driver, e.reason());
                    firstRefusal = Objects.requireNonNullElse(firstRefusal, e);
                }
            }
            DeviceException cause = Objects.requireNonNullElse(firstRefusal, new DeviceException(NONE));
            refused.clear();
            firstRefusal = null;
            throw cause;
        }
    }

    /**
     * No other is tried from now on: the next might be a microphone beside the speakers. Returns what to tell the user,
     * which is nothing unless an interface's own driver had to be passed over for a lesser kind.
     */
    String keep(InstalledDriver driver) {
        DeviceException passedOver = firstRefusal;
        kept = driver;
        refused.clear();
        firstRefusal = null;
        if (passedOver == null) {
            return "";
        }
        String notice = passedOver.reason() + ". Apse uses \"" + driver.name() + "\" instead.";
        Log.info(notice);
        return driver.rank(List.of()).compareTo(InstalledDriver.Rank.OF_SOME_INTERFACE) > 0 ? notice : "";
    }

    private DriverThread load(InstalledDriver driver, DeviceRequest request) throws DeviceException {
        boolean asked = request.output() != null
                || request.input() != null
                || InstalledDriver.all().size() == 1;
        if (Drivers.marks().hasCrashed(driver) && (loaded.contains(driver) || !asked)) {
            throw new DeviceException(
                    loaded.contains(driver)
                            ? driver.label() + " has crashed. Update it, or use WASAPI"
                            : crashed(driver) + ". To try it again, choose it by name");
        }
        loaded.add(driver);
        Drivers.unloadAllBut(driver);
        return Drivers.load(driver);
    }

    private List<InstalledDriver> meant(DeviceRequest request) throws DeviceException {
        List<InstalledDriver> drivers = installed();
        if (drivers.isEmpty()) {
            throw new DeviceException(NONE);
        }
        InstalledDriver input = request.input() == null ? null : named(request.input(), drivers, Direction.INPUT);
        InstalledDriver output = request.output() == null ? input : named(request.output(), drivers, Direction.OUTPUT);
        if (input != null && output != null && !input.equals(output)) {
            throw new DeviceException("ASIO uses one driver for input and output: choose either \"" + input.name()
                    + "\" or \"" + output.name() + "\" for both");
        }
        InstalledDriver only = output != null
                ? output
                : kept != null ? kept : Drivers.playing().orElse(null);
        if (only != null) {
            return List.of(only);
        }
        List<InstalledDriver> likely = drivers.stream()
                .filter(driver -> drivers.size() == 1 || driver.rank(List.of()) != InstalledDriver.Rank.WRAPPER)
                .toList();
        if (likely.isEmpty()) {
            throw new DeviceException("No ASIO driver seems to be for a sound card. Choose one by name, or use WASAPI");
        }
        return likely;
    }

    private static InstalledDriver named(String name, List<InstalledDriver> drivers, Direction direction)
            throws DeviceException {
        String part = name.toLowerCase(Locale.ROOT);
        if (drivers.stream()
                .noneMatch(driver -> driver.name().toLowerCase(Locale.ROOT).contains(part))) {
            throw new DeviceException("The ASIO driver \"" + name + "\" is not installed");
        }
        List<Device> devices =
                drivers.stream().map(driver -> new Device(driver.name(), 2)).toList();
        return drivers.get(devices.indexOf(Selection.named(name, devices, direction)));
    }
}
