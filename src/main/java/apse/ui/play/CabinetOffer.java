package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.impulse.tail.RoomFacts;
import apse.ui.kit.Fx;
import javafx.scene.control.Button;

/** A cabinet replaces the dry sound, where a room adds to it. This suggests so, and leaves the mix to the player. */
final class CabinetOffer {
    private static final double ALL_WET = 100;

    private CabinetOffer() {}

    static Button of(Session session) {
        Panel panel = session.panel();
        Button offer = button(
                "A cabinet? Play it 100 % wet",
                "This response has no room in it. Any dry sound beside it would bypass the speaker, and sound harsh or hollow.",
                () -> panel.set(Control.MIX, ALL_WET));
        mark(offer, "in-use", true);
        Fx.watchSlot(() -> show(offer, isWorthSuggesting(panel)), session);
        return named(styled(offer, "small"), "all-wet");
    }

    /** With a second room the mix is that room's too, and with no dry sound it is only a level. */
    private static boolean isWorthSuggesting(Panel panel) {
        return panel.facts()
                        .filter(facts -> facts.kind() == RoomFacts.Kind.TOO_SHORT && !facts.hasParts())
                        .isPresent()
                && panel.slot().patch().get().second() == null
                && panel.get(Control.NO_DRY) == 0
                && panel.get(Control.MIX) < ALL_WET;
    }
}
