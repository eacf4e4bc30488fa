package apse.ui.presets;

import static apse.ui.kit.Widgets.halves;

import apse.app.Session;
import apse.ui.kit.FileDialogs;
import javafx.scene.layout.StackPane;

/** The presets beside the set list that is made of them. */
public final class SetListView extends StackPane {
    private final PresetsPane presets;

    public SetListView(Session session, FileDialogs dialogs) {
        SongsPane songs = new SongsPane(session, dialogs);
        getStyleClass().add("set-list-view");
        presets = new PresetsPane(session, songs::add);
        getChildren().add(halves(presets, songs));
    }

    public void focusSearch() {
        presets.focusSearch();
    }
}
