package apse.ui.play;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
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
import apse.app.library.Caption;
import apse.app.record.FileRender;
import apse.app.slot.Prepared;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import apse.ui.kit.Widgets;
import apse.ui.panel.MorePanel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The first view: the response's name and picture, and the rarer controls when they are open. */
public final class PlayView extends VBox implements AutoCloseable {
    private static final double KNOB_RADIUS = 19;
    private static final double ROOMY_WIDTH = 880;

    private final Session session;
    private final Worker painter;
    private final Worker reader;
    private final Watched<Optional<Portrait>> portrait = new Watched<>(Optional.empty());
    private final ObjectProperty<Scale> scale = new SimpleObjectProperty<>(Scale.DECIBELS);
    private final ObjectProperty<Zoom> zoom = new SimpleObjectProperty<>(Zoom.WHOLE);
    private final Label title = named(label("", "title"), "impulse-name");
    private final Label loading = named(unshrinkable(label("", "loading")), "loading");
    private final Label empty = label("Drop an impulse response here", "placeholder");
    private final Knob turn;
    private final Knob blend;
    private final LayoutRow layouts;
    private @Nullable Node more;
    private List<Object> zoomedOn = List.of();
    private List<Object> painted = List.of();

    public PlayView(Workspace workspace, FileDialogs dialogs) {
        session = workspace.session();
        painter = new Worker("portrait", session.notices());
        reader = new Worker("about", session.notices());
        BooleanProperty partitions = new SimpleBooleanProperty();
        BooleanProperty aboutWanted = new SimpleBooleanProperty();
        Watched<WindowState> window = workspace.window();

        layouts = new LayoutRow(session);
        AboutSpace about = new AboutSpace(workspace, reader);
        // Shimmer comes with More, whose own row is full. In a small window the photo makes room for it.
        HBox shimmer = styled(new HBox(knob(Control.SHIMMER), knob(Control.SHIMMER_INTERVAL)), "picture-knobs");
        BooleanBinding aboutFits = shimmer.visibleProperty()
                .and(widthProperty().lessThan(ROOMY_WIDTH))
                .not()
                .and(about.available());
        showWhile(about, aboutWanted.and(aboutFits));
        ToggleButton aboutToggle = toggle(
                "About",
                "The photo and Read Me of this space",
                () -> window.update(old -> old.withAbout(!old.about())));
        aboutToggle.selectedProperty().bind(aboutWanted.and(aboutFits));
        aboutToggle.disableProperty().bind(aboutFits.not());
        turn = knob(Control.TURN);
        blend = knob(Control.BLEND);

        HBox tools = Widgets.oneStop(styled(
                row(
                        new ZoomButtons(portrait, zoom),
                        segments(scale, List.of(Scale.values()), option -> option.title),
                        toggle("Partitions", "Show the pieces that the engine cuts the response into", partitions),
                        aboutToggle),
                "small",
                "tight"));
        StackPane picture = styled(
                new StackPane(new Waveform(session, portrait, scale, zoom, partitions), empty, new LateTag(session)),
                "picture");
        picture.setMinSize(0, 0);
        picture.setPrefSize(0, 0);
        HBox pictureRow = growing(row(
                growing(picture),
                styled(new HBox(knob(Control.DIRECT), knob(Control.EARLY), turn, blend, shimmer), "picture-knobs"),
                about));
        pictureRow.setMinHeight(0);
        pictureRow.setPrefHeight(0);
        getChildren()
                .addAll(
                        new RoomBar(session),
                        row(title, RoomBar.addButton(workspace, dialogs), loading, spacer(), unshrinkable(tools)),
                        new Facts(workspace, portrait),
                        pictureRow,
                        Widgets.oneStop(row(layouts, spacer(), renderButton(workspace, dialogs))));
        getStyleClass().addAll("column", "view");

        Fx.watch(
                () -> {
                    aboutWanted.set(window.get().about());
                    show(shimmer, window.get().more());
                    showMore(window.get().more(), () -> new MorePanel(workspace, dialogs));
                },
                window);
        Fx.watchSlot(this::render, session);
        scale.addListener((property, old, now) -> render());
        zoom.addListener((property, old, now) -> render());
    }

    private Knob knob(Control control) {
        Knob knob = new Knob(control, KNOB_RADIUS, session);
        knob.setMaxHeight(USE_PREF_SIZE);
        return knob;
    }

    private Node renderButton(Workspace workspace, FileDialogs dialogs) {
        FileRender render = workspace.render();
        Button button = Widgets.button(
                "Render a file…",
                "Run a recording through this sound, and save the result as a WAV file",
                () -> dialogs.open("Choose the recording to render").ifPresent(input -> {
                    String name = AudioLocation.of(input).name().replaceFirst("\\.\\w+$", "") + " - " + title.getText();
                    dialogs.save("Save the rendered sound", name, ".wav")
                            .ifPresent(output -> render.start(session.panel().sound(), input, output));
                }));
        Fx.watch(() -> button.setDisable(render.progress().get().isPresent()), render.progress());
        return named(styled(button, "small"), "render");
    }

    /** The panel is built when first opened, so that the window opens sooner. */
    private void showMore(boolean open, Supplier<Node> build) {
        if (open && more == null) {
            more = build.get();
            getChildren().add(more);
        }
        if (more != null) {
            show(more, open);
        }
    }

    private void render() {
        Slot slot = session.panel().slot();
        Optional<Prepared> prepared = session.panel().prepared();
        title.setText(
                prepared.map(shown -> Caption.of(shown.recording()).title()).orElse(""));
        loading.setText(slot.loading().get() ? "Loading…" : "");
        empty.setVisible(prepared.isEmpty() && !slot.loading().get());
        show(turn, prepared.filter(shown -> shown.impulse().layout().turns()).isPresent());
        show(blend, slot.patch().get().second() != null);
        prepared.ifPresentOrElse(this::paint, this::clear);
    }

    /** For a second room whose file is missing. */
    private void clear() {
        painted = List.of();
        painter.runNewest(() -> portrait.set(Optional.empty()));
    }

    private void paint(Prepared prepared) {
        List<Object> subject =
                List.of(prepared.recording(), prepared.patch().recipe().shape().reversed());
        if (!subject.equals(zoomedOn)) {
            zoomedOn = subject;
            zoom.set(Zoom.WHOLE);
        }
        Scale wanted = scale.get();
        Zoom view = zoom.get();
        List<Object> inputs = List.of(prepared, wanted == Scale.SPECTROGRAM, view);
        if (!inputs.equals(painted)) {
            boolean turning = painted.contains(view)
                    && portrait.get()
                            .filter(old -> old.prepared().recording().equals(prepared.recording()))
                            .isPresent();
            painted = inputs;
            layouts.show(prepared);
            painter.runNewest(() -> portray(prepared, wanted, view), turning ? Portrait.PACE : Duration.ZERO);
        }
    }

    private void portray(Prepared prepared, Scale wanted, Zoom view) {
        try {
            portrait.set(Optional.of(
                    Portrait.of(prepared, wanted, view, portrait.get().orElse(null))));
        } catch (CancellationException gaveWay) {
            // The sound needed the workbench, perhaps for the other slot, so no new picture need follow by itself.
            Platform.runLater(() -> {
                painted = List.of(view);
                render();
            });
        }
    }

    @Override
    public void close() {
        painter.close();
        reader.close();
    }
}
