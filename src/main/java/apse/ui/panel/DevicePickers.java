package apse.ui.panel;

import static apse.ui.kit.Widgets.tickItem;

import apse.app.Workspace;
import apse.app.play.DeviceCatalog;
import apse.app.play.Transport;
import apse.app.state.Setup;
import apse.app.state.Watched;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import org.jspecify.annotations.Nullable;

/** The drop-down lists for the devices and their timing, each kept in step with the set-up. */
final class DevicePickers {
    private static final List<Integer> BUFFERS = List.of(DeviceRequest.AUTO, 64, 128, 256, 512, 1024, 2048, 4096);
    private static final List<Integer> RATES =
            List.of(DeviceRequest.AUTO, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

    /** Stands for the default device, whose name in a request is null. */
    private static final String DEFAULT = "";

    private final Transport transport;
    private final Watched<Setup> setup;
    private final DeviceCatalog catalog;

    DevicePickers(Workspace workspace) {
        transport = workspace.session().transport();
        setup = transport.setup();
        catalog = workspace.devices();
    }

    Node input() {
        return device(
                "Input device",
                DeviceList::inputs,
                DeviceRequest::input,
                (old, name) -> old.withInput(name, InputChannels.STEREO));
    }

    Node output() {
        return device("Output device", DeviceList::outputs, DeviceRequest::output, Setup::withOutput);
    }

    Node backend() {
        return picker(
                "Sound system",
                Setup::withBackend,
                () -> catalog.listing()
                        .get()
                        .map(DeviceCatalog.Listing::backends)
                        .orElse(List.of()),
                DeviceRequest::backend,
                Backend::title);
    }

    Node channels() {
        return picker(
                "Input channels",
                (old, channels) -> old.withInput(old.devices().input(), channels),
                () -> channelChoices(chosenInput(), InputChannels::new),
                DeviceRequest::channels,
                channels -> describeChannels(chosenInput(), channels.first(), channels.count()));
    }

    Node outputChannels() {
        return picker(
                "Output channels",
                (old, channels) -> old.withOutput(old.devices().output(), channels),
                () -> channelChoices(chosenOutput(), OutputChannels::new),
                DeviceRequest::outputChannels,
                channels -> describeChannels(chosenOutput(), channels.first(), channels.count()));
    }

    Node rate() {
        return picker(
                "Sample rate",
                (old, rate) -> old.withTiming(rate, old.devices().buffer()),
                () -> RATES,
                DeviceRequest::rate,
                rate -> rate == DeviceRequest.AUTO ? "Auto" : Formats.rate(rate));
    }

    /** A menu, which is no wider than its text, for the status line. */
    Node buffer() {
        MenuButton menu = Widgets.named(new MenuButton(), "buffer-size");
        menu.setAccessibleText("Buffer size");
        menu.setPopupSide(Side.TOP);
        menu.setOnShowing(event -> menu.getItems()
                .setAll(BUFFERS.stream()
                        .map(frames -> tickItem(
                                describeBuffer(frames),
                                frames == setup.get().devices().buffer(),
                                () -> setup.update(
                                        old -> old.withTiming(old.devices().rate(), frames))))
                        .toList()));
        Fx.watch(() -> menu.setText(describeBuffer(setup.get().devices().buffer())), setup, transport.status());
        return menu;
    }

    private String describeBuffer(int frames) {
        if (frames != DeviceRequest.AUTO) {
            return Formats.frames(frames, transport.rate());
        }
        boolean inUse = transport.isRunning() && setup.get().devices().buffer() == DeviceRequest.AUTO;
        return inUse
                ? "Auto · " + Formats.time((double) transport.status().get().bufferFrames() / transport.rate())
                : "Auto";
    }

    private Optional<Device> chosenInput() {
        return named(DeviceList::inputs, setup.get().devices().input());
    }

    private Optional<Device> chosenOutput() {
        return named(DeviceList::outputs, setup.get().devices().output());
    }

    /** The default device is listed first. */
    private Optional<Device> named(Function<DeviceList, List<Device>> direction, @Nullable String name) {
        return listed(direction)
                .filter(device -> device.name().equals(name))
                .findFirst()
                .or(() -> listed(direction)
                        .filter(device -> name == null || device.title().contains(name))
                        .findFirst());
    }

    private static <T> List<T> channelChoices(
            Optional<Device> device, BiFunction<Integer, Integer, T> ofFirstAndCount) {
        int count = device.map(Device::channels).orElse(2);
        return Stream.concat(
                        IntStream.range(0, count / 2).mapToObj(pair -> ofFirstAndCount.apply(2 * pair, 2)),
                        IntStream.range(0, count).mapToObj(channel -> ofFirstAndCount.apply(channel, 1)))
                .toList();
    }

    private static String describeChannels(Optional<Device> device, int first, int count) {
        String numbers = count == 1 ? (first + 1) + " (mono)" : (first + 1) + " + " + (first + 2);
        return device.map(Device::channelNames)
                .filter(names -> names.size() >= first + count)
                .map(names ->
                        String.join(", ", names.subList(first, first + count)).replaceAll("(capture|playback)_", ""))
                .filter(names -> !names.matches("[\\d, ]*"))
                .map(names -> numbers + " · " + names)
                .orElse(numbers);
    }

    private Stream<Device> listed(Function<DeviceList, List<Device>> direction) {
        return catalog.listing().get().stream().flatMap(listing -> direction.apply(listing.devices()).stream());
    }

    private interface Choosing {
        Setup choose(Setup old, @Nullable String name);
    }

    private interface Chosen {
        @Nullable
        String in(DeviceRequest request);
    }

    private Node device(String title, Function<DeviceList, List<Device>> direction, Chosen chosen, Choosing choosing) {
        Picker<String> picker = picker(
                title,
                (old, name) -> choose(old, name.equals(DEFAULT) ? null : name, choosing),
                () -> Stream.concat(Stream.of(DEFAULT), listed(direction).map(Device::name))
                        .toList(),
                request -> Objects.requireNonNullElse(chosen.in(request), DEFAULT),
                name -> describeDevice(name, listed(direction).toList()));
        picker.setOnShowing(event -> catalog.refresh());
        return Widgets.styled(picker, "device");
    }

    /** An ASIO driver is one device for both directions. */
    private static Setup choose(Setup old, @Nullable String name, Choosing choosing) {
        return old.devices().backend().hasOwnDrivers()
                ? old.withInput(name, InputChannels.STEREO).withOutput(name)
                : choosing.choose(old, name);
    }

    /** Shows only while the sound system has such a window. */
    Node driverPanel() {
        Button open = Widgets.button(
                "Driver settings…", "Open the ASIO driver's own control panel", catalog::showDriverPanel);
        Fx.watch(() -> Widgets.show(open, setup.get().devices().backend().hasOwnDrivers()), setup);
        return Widgets.named(open, "driver-panel");
    }

    private String describeDevice(String name, List<Device> present) {
        boolean known = catalog.listing().get().isPresent();
        if (name.equals(DEFAULT)) {
            return known && present.isEmpty() ? "None found" : "System default";
        }
        boolean absent =
                known && present.stream().noneMatch(device -> device.title().contains(name));
        return present.stream()
                .filter(device -> device.name().equals(name))
                .findFirst()
                .map(Device::title)
                .orElse(absent ? name + " (absent)" : name);
    }

    private <T> Picker<T> picker(
            String title,
            BiFunction<Setup, T, Setup> choosing,
            Supplier<List<T>> options,
            Function<DeviceRequest, T> chosen,
            Function<T, String> text) {
        Picker<T> picker = new Picker<>(title, value -> setup.update(old -> choosing.apply(old, value)));
        picker.setId(title.toLowerCase(Locale.ROOT).replace(' ', '-'));
        Fx.watch(
                () -> picker.update(options.get(), chosen.apply(setup.get().devices()), text),
                setup,
                catalog.listing(),
                transport.status());
        return picker;
    }
}
