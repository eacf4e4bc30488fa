package apse.ui.play;

import static java.util.Objects.requireNonNull;

import apse.app.Session;
import apse.app.slot.Playing;
import apse.app.state.Control;
import apse.app.state.Watched;
import apse.ui.kit.Adjustable;
import apse.ui.kit.Fx;
import apse.ui.kit.ValueField;
import apse.ui.kit.Widgets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** The picture of the selected slot's response, with the start and end handles. */
final class Waveform extends Region {
    private static final double HANDLE_WIDTH = 16;

    private static final double VALUE_WIDTH = 52;
    private static final double VALUE_HEIGHT = 20;

    private final Session session;
    private final Watched<Optional<Portrait>> portrait;
    private final ObjectProperty<Scale> scale;
    private final BooleanProperty partitions;
    private final Group picture = new Group();
    private final Map<Control, Region> handles = new EnumMap<>(Control.class);
    private final Map<Control, Region> values = new EnumMap<>(Control.class);
    private List<Object> drawn = List.of();

    Waveform(
            Session session,
            Watched<Optional<Portrait>> portrait,
            ObjectProperty<Scale> scale,
            BooleanProperty partitions) {
        this.session = session;
        this.portrait = portrait;
        this.scale = scale;
        this.partitions = partitions;
        setId("waveform");
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleText("Picture of the impulse response");
        picture.setManaged(false);
        picture.setMouseTransparent(true);
        // Meters repaint many times a second, and must not make thousands of edges be drawn again.
        picture.setCache(true);
        getChildren().addAll(picture, handle(Control.START), handle(Control.END));
        getChildren().addAll(values.values());
        Fx.watch(this::requestLayout, portrait);
        Fx.watchSlot(this::requestLayout, session);
        scale.addListener((property, old, now) -> requestLayout());
        partitions.addListener((property, old, now) -> requestLayout());
    }

    private Region handle(Control control) {
        StackPane handle = Widgets.styled(
                new StackPane(Widgets.styled(new Region(), "stem"), Widgets.styled(new Region(), "grip")), "handle");
        handle.setManaged(false);
        Adjustable.install(handle, control, session);
        ValueField value = Widgets.styled(new ValueField(handle, control, session), "handle-value");
        value.setManaged(false);
        // Not hidden, or its field could not take the focus.
        BooleanBinding inUse = handle.hoverProperty()
                .or(handle.focusedProperty())
                .or(Bindings.size(value.getChildren()).greaterThan(1));
        value.opacityProperty().bind(Bindings.when(inUse).then(1.0).otherwise(0.0));
        value.mouseTransparentProperty().bind(inUse.not());
        values.put(control, value);
        handle.setOnMousePressed(event -> {
            handle.requestFocus();
            event.consume();
        });
        handle.setOnMouseDragged(event -> portrait.get().ifPresent(shown -> {
            double position = sceneToLocal(event.getSceneX(), 0).getX() / plotWidth();
            session.panel().set(control, 100 * shown.shareAt(position));
        }));
        handles.put(control, handle);
        return handle;
    }

    private double plotWidth() {
        return getWidth() - Drawing.MARGIN;
    }

    @Override
    protected double computePrefHeight(double width) {
        return 0;
    }

    @Override
    protected void layoutChildren() {
        Portrait shown = portrait.get().orElse(null);
        handles.values().forEach(handle -> handle.setVisible(shown != null));
        if (shown == null || plotWidth() <= 0 || getHeight() <= Drawing.AXIS_HEIGHT) {
            return;
        }
        handles.forEach((control, handle) -> {
            double x = shown.positionOf(session.panel().get(control) / 100) * plotWidth();
            handle.resizeRelocate(Math.rint(x - HANDLE_WIDTH / 2), 0, HANDLE_WIDTH, getHeight() - Drawing.AXIS_HEIGHT);
            double inward = x < plotWidth() / 2 ? x + HANDLE_WIDTH / 2 : x - HANDLE_WIDTH / 2 - VALUE_WIDTH;
            requireNonNull(values.get(control)).resizeRelocate(Math.rint(inward), 0, VALUE_WIDTH, VALUE_HEIGHT);
        });
        Optional<Playing> playing = session.panel().slot().playing().get();
        List<Object> inputs = List.of(shown, playing, scale.get(), partitions.get(), getWidth(), getHeight());
        if (!inputs.equals(drawn)) {
            drawn = inputs;
            draw(shown, playing);
        }
    }

    private void draw(Portrait shown, Optional<Playing> playing) {
        Drawing drawing = new Drawing(shown, getWidth(), getHeight());
        drawing.timeAxis();
        if (scale.get() == Scale.SPECTROGRAM && shown.spectrogram() != null) {
            drawing.spectrogram(shown.spectrogram());
        } else {
            drawing.waveform(scale.get());
        }
        playing.filter(Playing::isCut).ifPresent(drawing::unplayedPart);
        playing.filter(any -> partitions.get()).ifPresent(drawing::partitions);
        drawing.showIn(picture);
    }
}
