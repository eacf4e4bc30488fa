package apse.ui.stage;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;

import apse.app.Place;
import apse.app.Session;
import apse.app.library.Caption;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.Song;
import apse.ui.kit.Fx;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.RowConstraints;

/** The song that plays, its note and the one that comes next, as large as the screen allows. */
final class Songs extends GridPane {
    private static final List<Double> ROW_PERCENTS = List.of(11.0, 38.0, 12.0, 15.0, 24.0);

    private final Session session;
    private final Label where = named(label("", "stage-caption"), "stage-place");
    private final Headline current = named(new Headline(), "stage-current");
    private final Headline note = named(new Headline(), "stage-note");
    private final Label nextCaption = label("", "stage-caption");
    private final Headline next = named(new Headline(), "stage-next");

    Songs(Session session) {
        this.session = session;
        addColumn(0, where, current, note, nextCaption, next);
        GridPane.setValignment(where, VPos.TOP);
        GridPane.setValignment(nextCaption, VPos.BOTTOM);
        GridPane.setHgrow(current, Priority.ALWAYS);
        for (double percent : ROW_PERCENTS) {
            RowConstraints row = new RowConstraints();
            row.setPercentHeight(percent);
            getRowConstraints().add(row);
        }
        setMinSize(0, 0);
        setPrefSize(0, 0);
        Fx.watch(this::render, session.setLists().place(), session.presets().current());
        Fx.watchSlot(this::render, session);
    }

    private void render() {
        Place place = session.setLists().place().get();
        Optional<Preset> preset = session.presets().playing();
        Optional<Song> heard = session.setLists().playing();
        String playing = heard.map(Song::title)
                .or(() -> preset.map(Preset::name))
                .or(() -> session.panel()
                        .slot()
                        .prepared()
                        .get()
                        .map(ready -> Caption.of(ready.recording()).title()))
                .orElse("");
        Optional<Song> song = place.song(0);
        boolean inList = song.map(Song::file).equals(preset.map(Preset::file));
        boolean broken = !inList && song.map(Song::problem).isPresent();
        SetList list = place.list();

        boolean loading = session.panel().slot().loading().get();
        String position = list == null ? "" : song.isEmpty() ? "not started" : "not one of its songs";
        if (song.isPresent() && (inList || broken || loading)) {
            position = place.position();
        }
        where.setText(Stream.of(
                        list == null ? "All presets" : list.name(),
                        position,
                        heard.filter(titled -> !titled.ownTitle().isEmpty())
                                .map(Song::name)
                                .orElse(""),
                        broken ? "“" + song.orElseThrow().title() + "” cannot be played; you still hear" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ·  ")));
        mark(where, "problem", broken);
        current.setText(playing);
        note.setText(song.filter(any -> inList || broken).map(Song::note).orElse(""));

        Optional<Song> coming = place.song(1);
        boolean comingIsBroken = coming.map(Song::problem).isPresent();
        nextCaption.setText(comingIsBroken ? "Next: cannot be played" : "Next");
        mark(nextCaption, "problem", comingIsBroken);
        next.setText(coming.map(Song::title).orElse("End of the list"));
        mark(next, "problem", comingIsBroken);
        mark(next, "empty", coming.isEmpty());
    }
}
