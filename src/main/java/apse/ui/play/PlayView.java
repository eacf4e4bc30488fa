package apse.ui.play;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.library.Caption;
import apse.app.record.FileRender;
import apse.app.slot.Prepared;
import apse.app.state.Control;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import apse.ui.kit.LazyPane;
import apse.ui.kit.Widgets;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The first view: the room's name, figures and picture. They follow one plot, so they always belong to the same room. */
public final class PlayView extends VBox implements AutoCloseable {
    private static final double KNOB_RADIUS = 19;

    private final Session session;
    private final Plotter plotter;
    private final AboutSpace about;
    private final Label title = named(label("", "title"), "impulse-name");
    private final Label loading = named(unshrinkable(label("", "loading")), "loading");
    private final Label empty = label("Drop an impulse response here", "placeholder");
    private final LazyPane rooms;
    private final LazyPane turn;
    private final LazyPane blend;
    private final LayoutRow layouts;

    public PlayView(Workspace workspace, FileDialogs dialogs) {
        session = workspace.session();
        plotter = new Plotter(session);
        about = new AboutSpace(workspace);
        layouts = new LayoutRow(session);
        rooms = new LazyPane(() -> new RoomBar(session));
        turn = knob(Control.TURN);
        blend = knob(Control.BLEND);
        HBox tools = styled(
                row(about.toggle(), new ViewMenu(plotter), new ZoomButtons(plotter.plot, plotter.zoom)),
                "small",
                "tight",
                "quiet");
        StackPane picture =
                styled(new StackPane(new Waveform(session, plotter), empty, LatencyWarning.of(session)), "picture");
        picture.setMinSize(0, 0);
        picture.setPrefSize(0, 0);
        HBox pictureRow = growing(styled(row(growing(picture), turn, blend, about), "picture-row"));
        pictureRow.setMinHeight(0);
        pictureRow.setPrefHeight(0);
        getChildren()
                .addAll(
                        oneStop(row(
                                title,
                                RoomBar.addButton(workspace, dialogs),
                                rooms,
                                loading,
                                spacer(),
                                unshrinkable(tools))),
                        styled(new FiguresRow(workspace, plotter), "details-row"),
                        pictureRow,
                        oneStop(styled(
                                row(layouts, spacer(), renderButton(workspace, dialogs)), "details-row", "footer")));
        getStyleClass().addAll("column", "view");
        Fx.watchSlot(this::renderLoading, session);
        Fx.watch(this::renderRoom, plotter.plot);
    }

    private LazyPane knob(Control control) {
        return new LazyPane(() -> {
            Knob knob = new Knob(control, KNOB_RADIUS, session);
            knob.setMaxHeight(USE_PREF_SIZE);
            return knob;
        });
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
        return named(styled(button, "small", "quiet"), "render");
    }

    private void renderLoading() {
        boolean twoRooms = session.panel().slot().patch().get().second() != null;
        Widgets.mark(this, "two-rooms", twoRooms);
        rooms.show(twoRooms);
        blend.show(twoRooms);
        loading.setText(plotter.isOutdated() ? "Loading…" : "");
        empty.setVisible(plotter.plot.get().isEmpty() && !plotter.isOutdated());
    }

    private void renderRoom() {
        Optional<Prepared> shown = plotter.plot.get().map(PlotData::prepared);
        title.setText(
                shown.map(prepared -> Caption.of(prepared.recording()).title()).orElse(""));
        turn.show(shown.filter(prepared -> prepared.impulse().layout().turns()).isPresent());
        about.follow(shown.map(prepared -> prepared.patch().impulse()));
        layouts.setVisible(shown.isPresent());
        shown.ifPresent(layouts::show);
        renderLoading();
    }

    @Override
    public void close() {
        plotter.close();
        about.close();
    }
}
