package apse.ui.play;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.library.Caption;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.ui.kit.Adjustable;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** The line under the response's name: its figures, and what Apse has done to its start, its direct sound and its level. */
final class FiguresRow extends HBox {
    /** A shorter lead-in is not worth a word. */
    private static final double NOTABLE_LEAD_IN_SECONDS = 0.0005;

    /** An echo or a filter keeps the gap before it, which is worth a word from this length. */
    private static final double NOTABLE_GAP_SECONDS = 0.02;

    private final Session session;
    private final Plotter plotter;
    private final Label position = label("", "muted");
    private final Label figures = named(unshrinkable(label("", "muted")), "figures");
    private final ToggleButton trim;
    private final ToggleButton direct;
    private final ToggleButton level;
    private List<Object> rendered = List.of();

    FiguresRow(Workspace workspace, Plotter plotter) {
        session = workspace.session();
        this.plotter = plotter;
        trim = toggle(
                "",
                "Silence before the first sound would feel like latency. Click to trim or keep it.",
                () -> edit(patch -> patch.withLeadIn(isTrimmed(patch) ? Recipe.LeadIn.KEEP : Recipe.LeadIn.TRIM)));
        level = toggle(
                "",
                "Makes the wet sound as loud as the dry. Without it, it may be far louder.",
                () -> edit(
                        patch -> patch.withLevel(isMatched(patch) ? Recipe.Level.AS_RECORDED : Recipe.Level.MATCHED)));
        direct = toggle(
                "",
                "What came straight from the loudspeaker would double your dry sound. Click to leave it out or keep it.",
                () -> session.panel().set(Control.DIRECT, hasDirectSound() ? 0 : Control.DIRECT.initial()));
        Button keep = Widgets.button("Keep this grab", "Save what you grabbed in the library", workspace::keepGrab);
        Fx.watch(
                () -> show(keep, session.grab().keepable().get()),
                session.grab().keepable());
        Widgets.oneStop(styled(this, "row", "facts", "figures-row"));
        // Those that come and go stand first, so that the others keep their places.
        getChildren()
                .addAll(
                        position,
                        figures,
                        spacer(),
                        named(styled(keep, "small"), "keep-grab"),
                        chip(named(trim, "trim")),
                        chip(Adjustable.toggle(Control.CLEAN_TAIL, session)),
                        chip(named(direct, "direct")),
                        chip(named(level, "level")));

        Fx.watch(this::render, plotter.plot);
        Fx.watchSlot(this::render, session);
    }

    /** A quiet switch, with a dot that is lit while it is on. */
    private static Node chip(ToggleButton toggle) {
        toggle.setGraphic(Icon.DOT.node());
        return styled(toggle, "chip");
    }

    private boolean hasDirectSound() {
        return session.panel().get(Control.DIRECT) > 0;
    }

    private void renderDirect() {
        show(direct, session.panel().whyResting(Control.DIRECT).isEmpty());
        direct.setSelected(!hasDirectSound());
        direct.setText(hasDirectSound() ? "First arrival kept" : "No first arrival");
    }

    private void edit(UnaryOperator<Patch> change) {
        session.panel().edit(change);
    }

    private static boolean isTrimmed(Patch patch) {
        return patch.recipe().leadIn() == Recipe.LeadIn.TRIM;
    }

    private static boolean isMatched(Patch patch) {
        return patch.recipe().level() != Recipe.Level.AS_RECORDED;
    }

    private void render() {
        Optional<PlotData> shown = plotter.plot.get();
        Widgets.mark(this, "blank", shown.isEmpty());
        renderDirect();
        shown.ifPresent(this::render);
    }

    private void render(PlotData shown) {
        Recording recording = shown.prepared().recording();
        ImpulseResponse impulse = shown.prepared().impulse();
        Patch patch = shown.prepared().patch();
        // The Decay knob may have gone on to the next room already.
        OptionalDouble decay = plotter.isOutdated() ? OptionalDouble.empty() : shown.decaySeconds();
        List<Object> inputs = List.of(shown, decay);
        if (inputs.equals(rendered)) {
            return;
        }
        rendered = inputs;
        String where = Caption.of(recording).position();
        position.setText(where + "  ·");
        show(position, !where.isEmpty());
        figures.setText(Formats.time(shown.shaped().seconds())
                + "  ·  " + Formats.rate(recording.rate())
                + (decay.isPresent() ? "  ·  T30 " + Formats.time(decay.getAsDouble()) : ""));

        boolean keepsGap = isTrimmed(patch) && recording.keptLeadInSeconds() >= NOTABLE_GAP_SECONDS;
        show(trim, keepsGap || recording.leadInSeconds() >= NOTABLE_LEAD_IN_SECONDS);
        trim.setSelected(isTrimmed(patch));
        if (keepsGap) {
            trim.setText(Formats.time(recording.keptLeadInSeconds()) + " gap kept");
        } else if (isTrimmed(patch)) {
            trim.setText(Formats.time(impulse.trimmedSeconds()) + " trimmed");
        } else {
            trim.setText(Formats.time(recording.leadInSeconds()) + " lead-in kept");
        }
        level.setSelected(isMatched(patch));
        level.setText(isMatched(patch) ? "Level matched" : "Level as recorded");
    }
}
