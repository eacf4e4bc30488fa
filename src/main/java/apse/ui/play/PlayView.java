package apse.ui.play;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.segments;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.showWhile;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.slot.Prepared;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.impulse.Shape;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The first view: the response's name and picture, with the shaping controls a click away. */
public final class PlayView extends VBox implements AutoCloseable {
    private static final double TURN_RADIUS = 19;

    private final Session session;
    private final Worker painter;
    private final Worker reader;
    private final Watched<Optional<Portrait>> portrait = new Watched<>(Optional.empty());
    private final ObjectProperty<Scale> scale = new SimpleObjectProperty<>(Scale.DECIBELS);
    private final Label title = named(label("", "title"), "impulse-name");
    private final Label loading = named(unshrinkable(label("", "loading")), "loading");
    private final Label empty = label("Drop an impulse response here", "placeholder");
    private final Knob turn;
    private final LayoutRow layouts;
    private List<Object> painted = List.of();

    public PlayView(Workspace workspace, FileDialogs dialogs) {
        session = workspace.session();
        painter = new Worker("portrait", session.notices());
        reader = new Worker("about", session.notices());
        BooleanProperty partitions = new SimpleBooleanProperty();
        BooleanProperty shaping = new SimpleBooleanProperty();
        BooleanProperty aboutWanted = new SimpleBooleanProperty(true);

        layouts = new LayoutRow(session);
        AboutSpace about = new AboutSpace(workspace, reader);
        showWhile(about, aboutWanted.and(about.available()));
        ToggleButton aboutToggle = toggle("About", "The photo and Read Me of this space", aboutWanted);
        showWhile(aboutToggle, about.available());
        ShapePanel shape = new ShapePanel(workspace, dialogs);
        showWhile(shape, shaping);
        turn = new Knob(Control.TURN, TURN_RADIUS, session);
        turn.setMaxHeight(USE_PREF_SIZE);
        explained(turn, "Turn the listener in the room");

        ToggleButton shapeToggle = toggle("Shape", "Envelope, size, filters, width, pre-delay and reverse", shaping);
        HBox tools = styled(
                row(
                        segments(scale, List.of(Scale.values()), option -> option.title),
                        toggle("Partitions", "Show the pieces that the engine cuts the response into", partitions),
                        aboutToggle,
                        shapeToggle),
                "tools");
        StackPane picture = styled(new StackPane(new Waveform(session, portrait, scale, partitions), empty), "picture");
        picture.setMinSize(0, 0);
        picture.setPrefWidth(0);
        getChildren()
                .addAll(
                        row(title, loading, spacer(), unshrinkable(tools)),
                        new Facts(session, portrait),
                        growing(row(growing(picture), turn, about)),
                        layouts,
                        shape);
        getStyleClass().addAll("column", "view");

        Fx.watchSlot(this::render, session);
        Fx.watchSlot(
                () -> mark(
                        shapeToggle,
                        "in-use",
                        !session.panel().sound().patch().recipe().shape().equals(Shape.NEUTRAL)),
                session);
        scale.addListener((property, old, now) -> render());
    }

    private void render() {
        Slot slot = session.panel().slot();
        Optional<Prepared> prepared = slot.prepared().get();
        title.setText(prepared.map(shown -> shown.recording().name()).orElse(""));
        loading.setText(slot.loading().get() ? "Loading…" : "");
        empty.setVisible(prepared.isEmpty() && !slot.loading().get());
        show(turn, prepared.filter(shown -> shown.impulse().layout().turns()).isPresent());
        prepared.ifPresent(this::paint);
    }

    private void paint(Prepared prepared) {
        Scale wanted = scale.get();
        List<Object> inputs = List.of(prepared.impulse(), prepared.patch().recipe(), wanted == Scale.SPECTROGRAM);
        if (!inputs.equals(painted)) {
            painted = inputs;
            layouts.show(prepared);
            painter.runNewest(() -> portrait.set(
                    Optional.of(Portrait.of(prepared, wanted, portrait.get().orElse(null)))));
        }
    }

    @Override
    public void close() {
        painter.close();
        reader.close();
    }
}
