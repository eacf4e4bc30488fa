package apse.device.graph;

import apse.device.DeviceRequest;
import apse.device.pacing.BufferChoice;
import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import apse.device.stream.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Apse as one program in the server's graph, as the supervisor sees it: its ports, links and period. */
final class GraphStream implements Stream {
    /** Asking for the links costs more than all else that the supervisor does, so only some checks do it. */
    private static final int CHECKS_PER_GRAPH_LOOK = 10;
    /** A new period or rate takes a cycle or two to arrive. */
    private static final int CHECKS_TO_SETTLE = 2;

    private static final int FIRST_CYCLE_MILLIS = 500;

    /** What is to run. */
    record Plan(DeviceRequest request, int rate, @Nullable Route source, Route sink, BufferChoice choice) {}

    private final GraphClient client;
    private final Plan plan;
    private final GuardedProcessor processor;
    private final Continuity continuity;
    private final GraphCycle.Ports ports;
    private final GraphCycle cycle;
    private final MidiRelay relay;
    private final Patchbay patchbay;
    private final Watchdog watchdog = new Watchdog();
    private int checks;
    private int askedPeriod;
    private int checksOffPeriod;
    private int checksOffRate;
    private boolean healthy;
    private int seenRate;
    private int seenPeriod;
    private int roundTrip;
    private long seenLinks;
    private boolean unsettled;
    private List<String> midiSources = List.of();
    private String lookNotice = "";

    GraphStream(GraphClient client, Plan plan, GuardedProcessor processor, Continuity continuity, AtomicLong dropouts)
            throws DeviceException {
        this.client = client;
        this.plan = plan;
        this.processor = processor;
        this.continuity = continuity;
        seenRate = plan.rate;
        ports = new GraphCycle.Ports(
                plan.source == null ? List.of() : pair("in", PortKind.SOUND_IN),
                pair("out", PortKind.SOUND_OUT),
                client.register("midi_in", PortKind.MIDI_IN));
        relay = new MidiRelay(plan.rate, continuity::hear);
        cycle = new GraphCycle(
                client, ports, plan.sink.ports().size() == 1, plan.rate, processor, relay, plan.choice, dropouts);
        patchbay = new Patchbay(client, continuity);
    }

    private List<GraphClient.Port> pair(String prefix, PortKind kind) throws DeviceException {
        return List.of(client.register(prefix + "_left", kind), client.register(prefix + "_right", kind));
    }

    void start() throws DeviceException {
        askForPeriod();
        client.activate(cycle);
        if (plan.source != null) {
            List<String> sources = plan.source.ports();
            patchbay.plug(ports.inputs().get(0), sources.subList(0, 1));
            patchbay.plug(ports.inputs().get(1), sources.subList(sources.size() - 1, sources.size()));
        }
        List<String> sinks = plan.sink.ports();
        patchbay.plug(ports.outputs().get(0), sinks.subList(0, 1));
        patchbay.plug(ports.outputs().get(1), sinks.subList(1, sinks.size()));
        patchbay.plug(ports.midi(), continuity.midiSources());
        patchbay.awaitLinks();
        long linked = cycle.cycles();
        for (int waited = 0; waited < FIRST_CYCLE_MILLIS && cycle.cycles() < linked + 3; waited++) {
            Threads.sleep(1);
        }
        cycle.limit.follow();
        cycle.setPlaying(true);
        relay.start();
        client.announce(this, cycle::cycles);
    }

    private void askForPeriod() {
        if (client.choosesPeriod(plan.request.buffer()) && askedPeriod != plan.choice.frames()) {
            askedPeriod = plan.choice.frames();
            checksOffPeriod = 0;
            client.askFor(askedPeriod, plan.request.rate());
        }
    }

    @Override
    public void check() throws DeviceException {
        healthy = false;
        cycle.limit.follow();
        client.requireAlive();
        if (watchdog.hasStopped(cycle.cycles())) {
            throw new DeviceException(processor.isRunning() ? GuardedProcessor.STUCK : client.title() + " has stopped");
        }
        int period = client.period();
        long links = client.linkState();
        if (checks++ % CHECKS_PER_GRAPH_LOOK == 0
                || links != seenLinks
                || unsettled
                || period != seenPeriod
                || !midiSources.equals(continuity.midiSources())) {
            seenPeriod = period;
            seenLinks = links;
            lookAtGraph();
        }
        askForPeriod();
        checksOffPeriod = period == askedPeriod ? 0 : checksOffPeriod + 1;
        seenRate = client.rate();
        checksOffRate = seenRate == plan.rate ? 0 : checksOffRate + 1;
        healthy = true;
    }

    private void lookAtGraph() throws DeviceException {
        midiSources = continuity.midiSources();
        patchbay.plug(ports.midi(), midiSources);
        unsettled = patchbay.follow();
        if (unsettled) {
            if (plan.source != null) {
                plan.source.requirePresent(client);
            }
            plan.sink.requirePresent(client);
        }
        roundTrip = client.roundTripFrames();
        lookNotice = (patchbay.notice() + " " + overrideNotice()).strip();
    }

    @Override
    public boolean needsReopening() {
        return checksOffRate >= CHECKS_TO_SETTLE;
    }

    /** The rate of the running graph, which a server may not tell a client that only looks. */
    int seenRate() {
        return seenRate;
    }

    @Override
    public int bufferFrames() {
        return seenPeriod;
    }

    @Override
    public int roundTripFrames() {
        return roundTrip;
    }

    @Override
    public String notice() {
        boolean held = askedPeriod != 0 && checksOffPeriod > CHECKS_TO_SETTLE;
        return held ? (lookNotice + " " + client.heldPeriodNotice()).strip() : lookNotice;
    }

    private String overrideNotice() {
        DeviceRequest request = plan.request;
        List<String> overrides = new ArrayList<>();
        if (request.rate() != DeviceRequest.AUTO && request.rate() != plan.rate) {
            overrides.add("the rate to " + plan.rate + " Hz");
        }
        if (askedPeriod == 0 && request.buffer() != DeviceRequest.AUTO && request.buffer() != seenPeriod) {
            overrides.add("the buffer to " + seenPeriod + " frames");
        }
        return overrides.isEmpty() ? "" : client.title() + " sets " + String.join(" and ", overrides) + ".";
    }

    @Override
    public void close() {
        if (healthy) {
            patchbay.settle();
        }
        cycle.setPlaying(false);
        processor.retire();
        relay.close();
        // A client that is closing must not pass for a running one.
        client.announce(this, () -> 0);
        Threads.closeWithoutHanging(() -> {
            // Closing cancels the cycle's thread, which must not be inside the effect then.
            while (processor.isRunning()) {
                Threads.sleep(10);
            }
            cycle.limit.end();
            client.close();
        });
    }
}
