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
import apse.app.state.HeavyWork;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import apse.ui.kit.Widgets;
import apse.ui.panel.MorePanel;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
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
    private @Nullable Node more;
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
        showWhile(about, aboutWanted.and(about.available()));
        ToggleButton aboutToggle = toggle(
                "About",
                "The photo and Read Me of this space",
                () -> window.update(old -> old.withAbout(!old.about())));
        aboutToggle.selectedProperty().bind(aboutWanted.and(about.available()));
        aboutToggle.disableProperty().bind(Bindings.not(about.available()));
        turn = new Knob(Control.TURN, TURN_RADIUS, session);
        turn.setMaxHeight(USE_PREF_SIZE);

        HBox tools = Widgets.oneStop(styled(
                row(
                        segments(scale, List.of(Scale.values()), option -> option.title),
                        toggle("Partitions", "Show the pieces that the engine cuts the response into", partitions),
                        aboutToggle),
                "small",
                "tight"));
        StackPane picture = styled(
                new StackPane(new Waveform(session, portrait, scale, partitions), empty, new LateTag(session)),
                "picture");
        picture.setMinSize(0, 0);
        picture.setPrefSize(0, 0);
        HBox pictureRow = growing(row(growing(picture), turn, about));
        pictureRow.setMinHeight(0);
        pictureRow.setPrefHeight(0);
        getChildren()
                .addAll(
                        row(title, loading, spacer(), unshrinkable(tools)),
                        new Facts(workspace, portrait),
                        pictureRow,
                        Widgets.oneStop(row(layouts, spacer(), renderButton(workspace, dialogs))));
        getStyleClass().addAll("column", "view");

        Fx.watch(
                () -> {
                    aboutWanted.set(window.get().about());
                    showMore(window.get().more(), () -> new MorePanel(workspace, dialogs));
                },
                window);
        Fx.watchSlot(this::render, session);
        scale.addListener((property, old, now) -> render());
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
        Optional<Prepared> prepared = slot.prepared().get();
        title.setText(
                prepared.map(shown -> Caption.of(shown.recording()).title()).orElse(""));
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
            painter.runNewest(HeavyWork.of(() -> portrait.set(
                    Optional.of(Portrait.of(prepared, wanted, portrait.get().orElse(null))))));
        }
    }

    @Override
    public void close() {
        painter.close();
        reader.close();
    }
}
