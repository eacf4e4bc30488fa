package apse.ui.play;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.library.Caption;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Watched;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.ui.kit.Adjustable;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** The line under the response's name: its figures, and what Apse has done to its start, its direct sound and its level. */
final class Facts extends HBox {
    /** A shorter lead-in is not worth a word. */
    private static final double NOTABLE_LEAD_IN_SECONDS = 0.0005;

    /** An echo or a filter keeps the gap before it, which is worth a word from this length. */
    private static final double NOTABLE_GAP_SECONDS = 0.02;

    private final Session session;
    private final Watched<Optional<Portrait>> portrait;
    private final Label figures = named(label("", "muted"), "figures");
    private final ToggleButton trim;
    private final ToggleButton direct;
    private final ToggleButton level;

    Facts(Workspace workspace, Watched<Optional<Portrait>> portrait) {
        session = workspace.session();
        this.portrait = portrait;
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
                "The recording's own direct sound would double your dry sound. Click to leave it out or keep it.",
                () -> session.panel().set(Control.DIRECT, hasDirectSound() ? 0 : Control.DIRECT.initial()));
        Button keep = Widgets.button("Keep this grab", "Save what you grabbed in the library", workspace::keepGrab);
        Fx.watch(
                () -> show(keep, session.grab().keepable().get()),
                session.grab().keepable());
        Widgets.oneStop(styled(this, "row", "facts"));
        // Those that come and go stand first, so that the others keep their places.
        getChildren()
                .addAll(
                        figures,
                        spacer(),
                        named(styled(keep, "chip"), "keep-grab"),
                        named(styled(trim, "chip"), "trim"),
                        styled(Adjustable.toggle(Control.CLEAN_TAIL, session), "chip"),
                        named(styled(direct, "chip"), "direct"),
                        named(styled(level, "chip"), "level"));

        Fx.watch(this::render, portrait);
        Fx.watchSlot(this::renderDirect, session);
    }

    private boolean hasDirectSound() {
        return session.panel().get(Control.DIRECT) > 0;
    }

    private void renderDirect() {
        show(direct, session.panel().whyResting(Control.DIRECT).isEmpty());
        direct.setSelected(!hasDirectSound());
        direct.setText(hasDirectSound() ? "Direct sound kept" : "No direct sound");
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
        setVisible(portrait.get().isPresent());
        portrait.get().ifPresent(this::render);
    }

    private void render(Portrait shown) {
        Recording recording = shown.prepared().recording();
        ImpulseResponse impulse = shown.prepared().impulse();
        Patch patch = shown.prepared().patch();
        OptionalDouble decay = shown.decaySeconds();
        String position = Caption.of(recording).position();
        figures.setText((position.isEmpty() ? "" : position + "  ·  ")
                + Formats.time(shown.shaped().seconds())
                + (decay.isPresent() ? "  ·  T30  " + Formats.time(decay.getAsDouble()) : "")
                + "  ·  " + Formats.rate(recording.rate()));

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
