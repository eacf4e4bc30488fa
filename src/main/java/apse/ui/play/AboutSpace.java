package apse.ui.play;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static javafx.scene.layout.BackgroundRepeat.NO_REPEAT;
import static javafx.scene.layout.BackgroundSize.AUTO;

import apse.app.Workspace;
import apse.app.library.Attachments;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.ui.kit.Fx;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.control.TextArea;
import javafx.scene.image.Image;
import javafx.scene.layout.Background;
import javafx.scene.layout.BackgroundImage;
import javafx.scene.layout.BackgroundPosition;
import javafx.scene.layout.BackgroundSize;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The photo and the Read Me that came with the response, as an Open AIR download has them. */
final class AboutSpace extends VBox {
    private static final double WIDTH = 230;

    /** Enough pixels for a screen at double scale. */
    private static final double PHOTO_PIXELS = 2 * WIDTH;

    private record Attached(
            @Nullable AudioLocation photo, @Nullable AudioLocation readMe) {}

    private record Content(@Nullable Image photo, String text) {}

    private final BooleanProperty available = new SimpleBooleanProperty();
    private final Watched<Optional<Content>> content = new Watched<>(Optional.empty());
    private Attached loaded = new Attached(null, null);

    AboutSpace(Workspace workspace, Worker worker) {
        Region photo = named(growing(new Region()), "photo");
        photo.setPrefHeight(0);
        photo.maxHeightProperty().bind(widthProperty());
        photo.setAccessibleText("Photo of the space");
        TextArea text = named(growing(new TextArea()), "read-me");
        text.setEditable(false);
        text.setWrapText(true);
        text.setPrefHeight(0);
        text.setAccessibleText("Read Me of the space");
        getChildren().addAll(photo, text);
        getStyleClass().addAll("column", "about");
        setMinSize(WIDTH, 0);
        setPrefSize(WIDTH, 0);

        Runnable update = () -> worker.runNewest(() -> load(workspace));
        Fx.watchSlot(update, workspace.session());
        Fx.watch(update, workspace.library().roots());
        Fx.watch(
                () -> {
                    available.set(content.get().isPresent());
                    content.get().ifPresent(shown -> {
                        photo.setBackground(shown.photo() == null ? null : covering(shown.photo()));
                        show(photo, shown.photo() != null);
                        text.setText(shown.text());
                        show(text, !shown.text().isBlank());
                    });
                },
                content);
    }

    private static Background covering(Image image) {
        BackgroundSize cover = new BackgroundSize(AUTO, AUTO, false, false, false, true);
        return new Background(new BackgroundImage(image, NO_REPEAT, NO_REPEAT, BackgroundPosition.CENTER, cover));
    }

    ObservableBooleanValue available() {
        return available;
    }

    private void load(Workspace workspace) {
        Attached attached = workspace
                .session()
                .panel()
                .prepared()
                .map(prepared -> prepared.patch().impulse())
                .filter(impulse ->
                        !impulse.file().startsWith(workspace.folders().bundled()))
                .flatMap(workspace.library()::spaceOf)
                .map(space -> new Attached(space.photo(), space.readMe()))
                .orElse(new Attached(null, null));
        if (attached.equals(loaded)) {
            return;
        }
        loaded = attached;
        Image photo = null;
        String text = "";
        try {
            if (attached.readMe() != null) {
                text = Attachments.text(attached.readMe());
            }
            if (attached.photo() != null) {
                photo = new Image(
                        new ByteArrayInputStream(Attachments.bytes(attached.photo())), PHOTO_PIXELS, 0, true, true);
            }
        } catch (IOException unreadable) {
            text = (text + "\n\n" + unreadable.getMessage()).strip();
        }
        Content found = new Content(photo == null || photo.isError() ? null : photo, text);
        content.set(found.photo() == null && text.isBlank() ? Optional.empty() : Optional.of(found));
    }
}
