package apse.ui.compare;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.halves;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;
import static apse.ui.kit.Widgets.whenLeft;
import static apse.ui.kit.Widgets.withStyleSheet;

import apse.app.ShowdownRun;
import apse.app.Workspace;
import apse.app.bench.Showdown;
import apse.app.bench.Verdict;
import apse.app.play.Transport;
import apse.engine.Engine;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Png;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.SnapshotParameters;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.image.Image;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.transform.Transform;

/** Measures all four engines on this machine and charts their cost and latency. */
public final class ShowdownView extends VBox implements AutoCloseable {
    /** Zero has no place on a logarithmic axis, so the lowest line stands for it. */
    private static final int ZERO_LATENCY_POWER = 0;

    private static final double PICTURE_SCALE = 2;

    private final Workspace workspace;
    private final FileDialogs dialogs;
    private final ShowdownRun run;
    private final VBox picture;

    public ShowdownView(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        Transport transport = workspace.session().transport();
        run = new ShowdownRun(new Showdown(), workspace.session().notices());

        LogChart cost = new LogChart(
                "CPU, share of one core", -2, 3, percent -> Formats.plain(percent) + " %", Showdown.Point::cpuPercent);
        cost.markLimit(100, "real-time limit");
        LogChart latency = new LogChart(
                "Latency", ZERO_LATENCY_POWER, 5, ShowdownView::latencyTick, Showdown.Point::latencyMillis);
        HBox legend = styled(row(), "legend");
        for (Engine engine : Engine.values()) {
            Label entry = label(engine.title(), "engine" + engine.ordinal());
            entry.setGraphic(Icon.DOT.node());
            legend.getChildren().add(entry);
        }
        legend.getChildren().addAll(spacer(), label("Measured in stereo, 48 kHz, 64 frames", "muted"));
        picture = styled(new VBox(growing(halves(cost, styled(latency, "latency"))), legend), "charts");
        picture.setMinHeight(0);
        picture.setPrefHeight(0);
        Stream.of(cost, latency).forEach(chart -> chart.setMinHeight(0));

        Button start = named(styled(button("", "", run::toggle), "accent"), "run-showdown");
        ProgressBar progress = new ProgressBar(0);
        progress.setAccessibleText("Progress of the showdown");
        Label hint = named(label("", "caption"), "showdown-hint");
        Label verdict = named(label("", "verdict"), "verdict");
        Button csv = button("Export CSV…", "Save the figures", this::exportCsv);
        Button png = button("Export picture…", "Save the charts as a PNG file", this::exportPicture);
        getStyleClass().addAll("column", "view");
        // It may break up live sound, and only this view says so.
        withStyleSheet(this, "views.css");
        whenLeft(this, run::cancel);
        getChildren()
                .addAll(
                        row(
                                unshrinkable(start),
                                growing(styled(new VBox(hint, progress), "showdown-state")),
                                unshrinkable(csv),
                                unshrinkable(png)),
                        growing(picture),
                        verdict);

        Fx.watch(
                () -> {
                    cost.show(run.points().get());
                    latency.show(run.points().get());
                },
                run.points());
        Fx.watch(
                () -> {
                    boolean running = run.progress().get().isPresent();
                    start.setText(running ? "Cancel" : "Run the showdown");
                    progress.setVisible(running);

                    verdict.setText(
                            running ? "" : Verdict.of(run.points().get()).orElse(""));
                    progress.setProgress(run.progress().get().orElse(0));
                    hint.setText(
                            transport.isRunning()
                                    ? "It keeps a core busy: live sound may break up."
                                    : "Measures every engine here, in under a minute.");
                    mark(hint, "warning", transport.isRunning());
                    Stream.of(csv, png)
                            .forEach(export -> export.setDisable(
                                    running || run.points().get().isEmpty()));
                },
                run.progress(),
                transport.status());
    }

    private static String latencyTick(double millis) {
        if (millis <= Math.pow(10, ZERO_LATENCY_POWER)) {
            return "none";
        }
        return millis < 1000 ? Formats.plain(millis) + " ms" : Formats.plain(millis / 1000) + " s";
    }

    private void exportCsv() {
        List<Showdown.Point> points = run.points().get();
        dialogs.save("Export the figures", "Apse showdown", ".csv")
                .ifPresent(file -> workspace.export(file, path -> Files.writeString(path, Showdown.csv(points))));
    }

    private void exportPicture() {
        dialogs.save("Export the charts", "Apse showdown", ".png").ifPresent(file -> {
            SnapshotParameters parameters = new SnapshotParameters();
            parameters.setTransform(Transform.scale(PICTURE_SCALE, PICTURE_SCALE));
            Image image = picture.snapshot(parameters, null);
            workspace.export(file, path -> Png.write(image, path));
        });
    }

    @Override
    public void close() {
        run.close();
    }
}
