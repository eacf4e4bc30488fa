package apse.device.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.testing.Eventually;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the real servers do only now and then. */
class PatchbayTest implements Socket {
    private static final String PEER = "card:in";

    private final Set<String> links = new HashSet<>();
    private final Graph graph = (Graph) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Graph.class},
            (proxy, method, arguments) ->
                    method.getName().equals("peers") ? List.of(new Peer("card", "in", "", true, 7)) : null);
    private final Patchbay patchbay = new Patchbay(graph, new Continuity());
    private boolean refusing;
    private boolean failed;

    @Test
    void aLinkThatTheServerDropsIsMadeAgainButNotOneThatTheUserPulls() throws DeviceException {
        patchbay.plug(this, List.of(PEER));
        patchbay.awaitLinks();
        links.clear();
        failed = true;
        patchbay.settle();
        assertThat(links).containsExactly(PEER);
        patchbay.follow();

        links.clear();
        patchbay.settle();
        patchbay.follow();
        assertThat(links).isEmpty();
        assertThat(patchbay.notice()).startsWith("Apse's output is linked to nothing");
    }

    @Test
    void aLinkThatIsRefusedInSilenceIsAskedForAgain() {
        refusing = true;
        patchbay.plug(this, List.of(PEER));
        refusing = false;
        Eventually.holds("it is linked", () -> patchbay.follow() && links.contains(PEER));
    }

    @Test
    void aLinkThatNeverAppearsIsAFailureThatNamesThePort() {
        refusing = true;
        patchbay.plug(this, List.of(PEER));
        assertThatThrownBy(patchbay::awaitLinks).hasMessage("The output \"card:in\" cannot be connected");
    }

    @Override
    public String name() {
        return "out_left";
    }

    @Override
    public PortKind kind() {
        return PortKind.SOUND_OUT;
    }

    @Override
    public Set<String> links() {
        return Set.copyOf(links);
    }

    @Override
    public void link(String peer) {
        if (!refusing) {
            links.add(peer);
        }
    }

    @Override
    public boolean takeFailure(String peer) {
        boolean was = failed;
        failed = false;
        return was;
    }

    @Override
    public void unlink(String peer) {
        links.remove(peer);
    }
}
