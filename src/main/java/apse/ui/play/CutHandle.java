package apse.ui.play;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.ui.kit.Adjustable;
import apse.ui.kit.ValueField;
import apse.ui.kit.Widgets;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** The start or the end of the kept part, on the picture. Its time shows while it cuts something or is in use. */
final class CutHandle extends StackPane {
    private static final double WIDTH = 16;
    private static final double VALUE_WIDTH = 66;
    private static final double VALUE_HEIGHT = 20;

    /** Under this much time in view, a drag sets tenths of a millisecond. */
    private static final double FINE_SECONDS = 0.1;

    private final Control control;
    private final Panel panel;
    private final ValueField value;
    private final BooleanProperty cutting = new SimpleBooleanProperty();

    CutHandle(Control control, Session session) {
        super(Widgets.styled(new Region(), "stem"), Widgets.styled(new Region(), "grip"));
        this.control = control;
        panel = session.panel();
        getStyleClass().add("handle");
        setManaged(false);
        Adjustable.install(this, control, session);
        // The wheel zooms the picture, and is most often turned just where the start lies.
        setOnScroll(null);
        value = Widgets.styled(new ValueField(this, control, session), "handle-value");
        value.setManaged(false);
        // Not hidden, or its field could not take the focus.
        BooleanBinding shown = cutting.or(hoverProperty())
                .or(focusedProperty())
                .or(Bindings.size(value.getChildren()).greaterThan(1));
        value.opacityProperty().bind(Bindings.when(shown).then(1.0).otherwise(0.0));
        value.mouseTransparentProperty().bind(shown.not());
        setOnMousePressed(event -> {
            requestFocus();
            event.consume();
        });
    }

    /** Its time, which lies beside it. */
    Region value() {
        return value;
    }

    /** To a position from 0 to 1 across the picture. */
    void dragTo(double position, PlotData shown) {
        double moment = shown.timeline().momentAt(shown.view().timeAt(Math.max(0, Math.min(1, position))));
        double steps = shown.view().seconds() < FINE_SECONDS ? 10 : 1;
        double milliseconds = Math.rint(1000 * moment * steps) / steps;
        boolean atEnd = control == Control.END_TIME
                && milliseconds >= Math.floor(1000 * shown.timeline().seconds());
        panel.set(control, atEnd ? control.initial() : milliseconds);
    }

    /** A handle that is out of view waits at the edge, without its stem. Returns its x. */
    double place(PlotData shown, double width, double height) {
        double moment = panel.get(control) / 1000;
        double position = shown.view().positionOf(shown.timeline().timeOf(moment));
        double x = Math.max(0, Math.min(1, position)) * width;
        Widgets.mark(this, "beyond", Math.abs(position * width - x) > WIDTH / 2);
        cutting.set(
                control == Control.START_TIME
                        ? moment > 0
                        : moment < shown.prepared().impulse().uncutSeconds() - 1e-6);
        resizeRelocate(Math.rint(x - WIDTH / 2), 0, WIDTH, height);
        return x;
    }

    /** On the side that is cut away if there is room, and else a row lower than the other handle's if that is near. */
    void placeValue(double x, double otherX, double width) {
        double reach = WIDTH / 2 + VALUE_WIDTH;
        boolean right = x > otherX ? x + reach <= width : x < reach;
        boolean crowded = right == (otherX > x) && Math.abs(otherX - x) < reach + WIDTH;
        value.resizeRelocate(
                Math.rint(right ? x + WIDTH / 2 : x - reach),
                crowded ? VALUE_HEIGHT + 2 : 0,
                VALUE_WIDTH,
                VALUE_HEIGHT);
    }
}
