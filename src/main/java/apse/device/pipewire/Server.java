package apse.device.pipewire;

import apse.device.stream.DeviceException;
import apse.device.stream.Threads;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A connection to PipeWire, with the thread that hears from it. */
final class Server implements AutoCloseable {
    static final String TITLE = "PipeWire";

    private static final Optional<Calls> LIBRARY = load();
    private static final String METADATA = "PipeWire:Interface:Metadata";
    private static final int INTERFACE_VERSION = 3;
    private static final int EPIPE = 32;
    private static final int ANSWER_MILLIS = 3000;
    /** PipeWire 1.4 often fails the first try at an input's link, so each is given time to work or fail. */
    private static final int LINK_GAP_MILLIS = 20;

    private static final int CORE_GET_REGISTRY = 5;
    private static final int CORE_CREATE_OBJECT = 6;
    private static final int REGISTRY_BIND = 1;
    private static final int REGISTRY_DESTROY = 2;

    final Calls calls;
    final Registry registry = new Registry();
    final LinkRequests links = new LinkRequests();
    final SpaStructs structs = new SpaStructs();

    private final Pointer loop;
    private @Nullable Pointer context;
    private @Nullable Pointer core;
    private @Nullable Pointer registryProxy;
    private volatile int answered = -1;
    private volatile boolean lost;

    private Server(Calls calls, Pointer loop) {
        this.calls = calls;
        this.loop = loop;
    }

    private static Optional<Calls> load() {
        if (!Platform.isLinux() || !Platform.is64Bit()) {
            return Optional.empty();
        }
        try {
            Calls calls = Native.load(Calls.LIBRARY, Calls.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));
            calls.pw_init(null, null);
            return Optional.of(calls);
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    static boolean isInstalled() {
        return LIBRARY.isPresent();
    }

    /** Returns when the server's objects and settings are known. */
    static Server connect(String name) throws DeviceException {
        Calls calls = LIBRARY.orElseThrow(
                () -> new DeviceException(
                        "PipeWire's library is not installed: install the package libpipewire-0.3-0 (pipewire-libs on Fedora)"));
        Pointer loop = calls.pw_thread_loop_new("apse-pipewire", null);
        if (loop == null) {
            throw incomplete();
        }
        Server server = new Server(calls, loop);
        try {
            server.open(name);
            return server;
        } catch (DeviceException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private static DeviceException incomplete() {
        return new DeviceException("PipeWire is not fully installed: install the package pipewire");
    }

    private void open(String name) throws DeviceException {
        context = calls.pw_context_new(
                calls.pw_thread_loop_get_loop(loop), properties(Map.of("config.name", realTimeConfiguration())), 0);
        if (context == null) {
            throw incomplete();
        }
        core = calls.pw_context_connect(context, properties(Map.of("application.name", name)), 0);
        if (core == null) {
            throw new DeviceException("PipeWire is not running");
        }
        Events.Done done = (data, id, sequence) -> answered = sequence;
        Events.Failed failed = (data, id, sequence, result, message) -> noteError(id, result);
        calls.pw_proxy_add_object_listener(core, structs.zeroed(), structs.events(0, Map.of(1, done, 3, failed)), null);
        registryProxy = SpaStructs.method(core, CORE_GET_REGISTRY, INTERFACE_VERSION, 0L);
        Events.Added added = (data, id, permissions, type, version, properties) -> add(id, type, properties);
        Events.Removed removed = (data, id) -> registry.remove(id);
        calls.pw_proxy_add_object_listener(
                Objects.requireNonNull(registryProxy),
                structs.zeroed(),
                structs.events(0, Map.of(0, added, 1, removed)),
                null);
        calls.pw_thread_loop_start(loop);
        // The first answer brings the objects, and the second what the settings among them hold.
        catchUp();
        catchUp();
    }

    private void noteError(int proxy, int result) {
        lost |= proxy == 0 && result == -EPIPE;
        // Older servers go on listing a link that has failed, until its owner destroys it.
        links.noteError(proxy).ifPresent(calls::pw_proxy_destroy);
    }

    /** Until 1.3.81, only this configuration gives the audio thread real-time priority. */
    private String realTimeConfiguration() {
        int[] version = Pattern.compile("\\d+")
                .matcher(calls.pw_get_library_version())
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
        return Arrays.compare(version, new int[] {1, 3, 81}) < 0 ? "client-rt.conf" : "client.conf";
    }

    private void add(int id, String type, @Nullable Pointer dictionary) {
        Registry.Global global =
                new Registry.Global(id, type, dictionary == null ? Map.of() : SpaStructs.dictionary(dictionary));
        registry.add(global);
        if (type.equals(METADATA) && Set.of("default", "settings").contains(global.text("metadata.name"))) {
            Events.Property property = (data, subject, key, valueType, value) -> {
                if (subject == 0 && key != null) {
                    registry.setMetadata(key, value == null ? "" : value.getString(0, "UTF-8"));
                }
                return 0;
            };
            Pointer proxy = SpaStructs.method(registryProxy, REGISTRY_BIND, id, METADATA, INTERFACE_VERSION, 0L);
            if (proxy != null) {
                calls.pw_proxy_add_object_listener(
                        proxy, structs.zeroed(), structs.events(0, Map.of(0, property)), null);
            }
        }
    }

    Pointer core() {
        return Objects.requireNonNull(core);
    }

    void requireAlive() throws DeviceException {
        if (lost) {
            throw new DeviceException(TITLE + " has stopped");
        }
    }

    /** Waits until the server has dealt with all that was asked of it. */
    void catchUp() throws DeviceException {
        int sequence = locked(() -> calls.pw_proxy_sync(core(), 0));
        await(() -> answered == sequence, TITLE + " does not answer");
    }

    void await(BooleanSupplier condition, String otherwise) throws DeviceException {
        for (int waited = 0; !condition.getAsBoolean(); waited++) {
            requireAlive();
            if (waited >= ANSWER_MILLIS) {
                throw new DeviceException(otherwise);
            }
            Threads.sleep(1);
        }
    }

    /** The link lasts as long as this connection. */
    void link(LinkRequests.Link link) {
        Pointer properties = properties(Map.of(
                "link.output.port",
                Integer.toString(link.output()),
                "link.input.port",
                Integer.toString(link.input())));
        run(() -> {
            Pointer proxy = SpaStructs.method(
                    core, CORE_CREATE_OBJECT, "link-factory", Registry.LINK, INTERFACE_VERSION, properties, 0L);
            if (proxy != null) {
                links.asked(calls.pw_proxy_get_id(proxy), proxy, link);
            }
        });
        calls.pw_properties_free(properties);
        Threads.sleep(LINK_GAP_MILLIS);
    }

    void destroy(int global) {
        run(() -> SpaStructs.method(registryProxy, REGISTRY_DESTROY, global));
    }

    <T> T locked(Supplier<T> work) {
        calls.pw_thread_loop_lock(loop);
        try {
            return work.get();
        } finally {
            calls.pw_thread_loop_unlock(loop);
        }
    }

    void run(Runnable work) {
        locked(() -> {
            work.run();
            return true;
        });
    }

    /** New {@code pw_properties}, which begin with their own {@code spa_dict}. */
    Pointer properties(Map<String, String> values) {
        Pointer properties = calls.pw_properties_new_string("");
        values.forEach((key, value) -> calls.pw_properties_set(properties, key, value));
        return properties;
    }

    @Override
    public void close() {
        calls.pw_thread_loop_stop(loop);
        run(() -> {
            if (core != null) {
                calls.pw_core_disconnect(core);
            }
            if (context != null) {
                calls.pw_context_destroy(context);
            }
        });
        calls.pw_thread_loop_destroy(loop);
        structs.release();
    }
}
