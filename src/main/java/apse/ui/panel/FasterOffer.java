package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;

import apse.app.Workspace;
import apse.app.state.Watched;
import apse.device.Backend;
import apse.ui.kit.Fx;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;

/** The button beside the round trip that changes to a faster sound system. It shows only while there is one. */
final class FasterOffer {
    private FasterOffer() {}

    static Node of(Workspace workspace) {
        Watched<Optional<Backend>> faster = workspace.devices().faster();
        Button offer =
                button("", "", () -> faster.get().ifPresent(workspace.session().transport()::switchTo));
        Fx.watch(
                () -> {
                    show(offer, faster.get().isPresent());
                    faster.get().map(Backend::title).ifPresent(title -> {
                        offer.setText("Less delay: use " + title);
                        explained(
                                offer,
                                title
                                        + " reaches your sound card sooner than Java Sound does. Apse remembers the choice; you can change it back in the settings.");
                    });
                },
                faster);
        mark(offer, "in-use", true);
        return named(styled(offer, "small"), "faster");
    }
}
