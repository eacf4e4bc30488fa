package apse.app.play;

import apse.app.state.Notices;
import apse.app.state.Setup;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.device.Backend;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.stream.DeviceException;
import apse.log.Log;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The back ends and devices on offer. Listing them is slow and can disturb a stream, so it is done on request. */
public final class DeviceCatalog implements AutoCloseable {
    private static final Duration SEARCH_INTERVAL = Duration.ofSeconds(5);

    public record Listing(List<Backend> backends, DeviceList devices) {}

    private final Watched<Optional<Listing>> listing = new Watched<>(Optional.empty());
    private final Watched<Optional<Backend>> faster = new Watched<>(Optional.empty());
    private final Watched<Setup> setup;
    private final Function<Backend, DeviceList> lister;
    private final Notices notices;
    private final Worker worker;
    private volatile @Nullable DeviceRequest listed;

    public DeviceCatalog(Watched<Setup> setup, Function<Backend, DeviceList> lister, Notices notices) {
        this.setup = setup;
        this.lister = lister;
        this.notices = notices;
        worker = new Worker("devices", notices);
        worker.run(this::leaveCrashedDriver);
        setup.watch(() -> {
            if (!isListed(setup.get().devices())) {
                refresh();
            }
        });
        worker.repeat(this::searchWhileEmpty, SEARCH_INTERVAL);
    }

    /** An ASIO driver's channels are known only once it has been chosen. */
    private boolean isListed(DeviceRequest wanted) {
        DeviceRequest last = listed;
        return last != null
                && wanted.backend() == last.backend()
                && (!wanted.backend().hasOwnDrivers() || Objects.equals(wanted.output(), last.output()));
    }

    /** Empty until the first listing has ended. */
    public Watched<Optional<Listing>> listing() {
        return listing;
    }

    /** A sound system that would give a shorter round trip than Java Sound, while that is the chosen one. */
    public Watched<Optional<Backend>> faster() {
        return faster;
    }

    /** Whether a listing has shown that there is nothing to play through. */
    public boolean hasNoOutput() {
        return listing.get()
                .filter(found -> found.devices().outputs().isEmpty())
                .isPresent();
    }

    public void refresh() {
        worker.runNewest(() -> {
            DeviceRequest chosen = setup.get().devices();
            Backend backend = chosen.backend();
            listed = chosen;
            backend.examine(chosen).ifPresent(Log::warning);
            listing.set(Optional.of(new Listing(Backend.available(), lister.apply(backend))));
            faster.set(backend == Backend.JAVA_SOUND ? Backend.fasterAtHand() : Optional.empty());
        });
    }

    /** Opens the settings window of the chosen ASIO driver. */
    public void showDriverPanel() {
        worker.run(() -> {
            DeviceRequest devices = setup.get().devices();
            try {
                devices.backend().showPanel(devices);
            } catch (DeviceException e) {
                notices.problem(e.reason());
            }
        });
    }

    /** Or the first sound would load the driver again, and could end this run as it ended the last. */
    private void leaveCrashedDriver() {
        for (String news : Backend.crashNews()) {
            boolean chosen = setup.get().devices().backend() == Backend.ASIO;
            if (chosen) {
                setup.update(old -> old.withBackend(Backend.JAVA_SOUND));
            }
            notices.warning(
                    news + (chosen ? ". Apse is on Java Sound until you choose ASIO again in the settings." : "."));
        }
    }

    private void searchWhileEmpty() {
        if (hasNoOutput()) {
            refresh();
        }
    }

    @Override
    public void close() {
        worker.close();
    }
}
