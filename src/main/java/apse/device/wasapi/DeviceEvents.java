package apse.device.wasapi;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.platform.win32.COM.IUnknown;
import com.sun.jna.platform.win32.Guid.GUID;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What Windows tells of its devices while a stream runs: an IMMNotificationClient, called on Windows' threads. */
final class DeviceEvents {
    private static final GUID INTERFACE = new GUID("{7991eec9-7e89-4d85-8390-6c703cec60c0}");
    private static final int NO_INTERFACE = 0x80004002;

    interface Query extends Callback {
        int invoke(Pointer self, Pointer wanted, Pointer answer);
    }

    interface Plain extends Callback {
        int invoke(Pointer self);
    }

    interface StateChange extends Callback {
        int invoke(Pointer self, WString id, int state);
    }

    interface Removal extends Callback {
        int invoke(Pointer self, WString id);
    }

    interface NewDefault extends Callback {
        int invoke(Pointer self, int flow, int role, @Nullable WString id);
    }

    private final Set<String> gone = ConcurrentHashMap.newKeySet();
    private final Map<Integer, String> defaults = new ConcurrentHashMap<>();
    private final Plain counted = self -> 1;
    private final Plain ignored = self -> 0;

    /** In the interface's order: IUnknown's three, then state, added, removed, default and property. */
    private final List<Callback> methods = List.of(
            (Query) DeviceEvents::query,
            counted,
            counted,
            (StateChange) (self, id, state) -> state == Endpoints.STATE_ACTIVE ? 0 : leave(id),
            ignored,
            (Removal) (self, id) -> leave(id),
            (NewDefault) (self, flow, role, id) -> prefer(flow, role, id),
            ignored);

    /** The object, which is a pointer to its table, and then the table. */
    private final Memory client = new Memory((1L + methods.size()) * Long.BYTES);

    DeviceEvents() {
        client.setPointer(0, client.share(Long.BYTES));
        for (int i = 0; i < methods.size(); i++) {
            client.setPointer((1L + i) * Long.BYTES, CallbackReference.getFunctionPointer(methods.get(i)));
        }
    }

    Pointer client() {
        return client;
    }

    boolean hasGone(Endpoint endpoint) {
        return gone.contains(endpoint.id());
    }

    /** Whether Windows has made another device the default since the stream started. */
    boolean hasReplaced(Endpoint endpoint) {
        return !defaults.getOrDefault(Endpoints.flow(endpoint.direction()), endpoint.id())
                .equals(endpoint.id());
    }

    private int leave(WString id) {
        gone.add(id.toString());
        return 0;
    }

    private int prefer(int flow, int role, @Nullable WString id) {
        if (role == Endpoints.ROLE_CONSOLE && id != null) {
            defaults.put(flow, id.toString());
        }
        return 0;
    }

    private static int query(Pointer self, Pointer wanted, Pointer answer) {
        String id = new GUID(wanted).toGuidString();
        boolean known = id.equals(INTERFACE.toGuidString()) || id.equals(IUnknown.IID_IUNKNOWN.toGuidString());
        answer.setPointer(0, known ? self : null);
        return known ? 0 : NO_INTERFACE;
    }
}
