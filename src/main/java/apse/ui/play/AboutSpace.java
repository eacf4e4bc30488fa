package apse.ui.play;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.show;
import static javafx.scene.layout.BackgroundRepeat.NO_REPEAT;
import static javafx.scene.layout.BackgroundSize.AUTO;

import apse.app.Workspace;
import apse.app.download.Credit;
import apse.app.library.Attachments;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.Image;
import javafx.scene.layout.Background;
import javafx.scene.layout.BackgroundImage;
import javafx.scene.layout.BackgroundPosition;
import javafx.scene.layout.BackgroundSize;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The photo and the Read Me that came with the response, as an Open AIR download has them. */
final class AboutSpace extends VBox implements AutoCloseable {
    private static final double WIDTH = 230;

    /** Enough pixels for a screen at double scale. */
    private static final double PHOTO_PIXELS = 2 * WIDTH;

    private record Attached(
            @Nullable AudioLocation photo, @Nullable AudioLocation readMe, boolean downloaded) {}

    private record Content(@Nullable Image photo, String text) {}

    private final Workspace workspace;
    private final Worker worker;
    private final Watched<Optional<Content>> content = new Watched<>(Optional.empty());
    private final Region photo = named(growing(new Region()), "photo");
    private final ToggleButton toggle;
    private @Nullable TextArea readMe;
    private Optional<AudioLocation> followed = Optional.empty();
    private Attached loaded = new Attached(null, null, false);

    AboutSpace(Workspace workspace) {
        this.workspace = workspace;
        worker = new Worker("about", workspace.session().notices());
        toggle = Widgets.toggle(
                "About",
                "The photo and Read Me of this space",
                () -> workspace.window().update(old -> old.withAbout(!old.about())));
        photo.setPrefHeight(0);
        photo.maxHeightProperty().bind(widthProperty());
        photo.setAccessibleText("Photo of the space");
        getChildren().add(photo);
        getStyleClass().addAll("column", "about");
        setMinSize(WIDTH, 0);
        setPrefSize(WIDTH, 0);
        Fx.watch(this::reload, workspace.library().roots());
        Fx.watch(this::render, content, workspace.window());
    }

    /** Shows only while there is something to show. */
    Node toggle() {
        return toggle;
    }

    void follow(Optional<AudioLocation> impulse) {
        if (!impulse.equals(followed)) {
            followed = impulse;
            reload();
        }
    }

    private void reload() {
        Optional<AudioLocation> impulse = followed;
        worker.runNewest(() -> load(impulse));
    }

    private void render() {
        Optional<Content> shown =
                content.get().filter(any -> workspace.window().get().about());
        toggle.setVisible(content.get().isPresent());
        toggle.setSelected(shown.isPresent());
        show(this, shown.isPresent());
        shown.ifPresent(now -> {
            photo.setBackground(now.photo() == null ? null : covering(now.photo()));
            show(photo, now.photo() != null);
            if (!now.text().equals(readMe().getText())) {
                readMe().setText(now.text());
            }
            show(readMe(), !now.text().isBlank());
        });
    }

    private TextArea readMe() {
        if (readMe == null) {
            readMe = named(growing(new TextArea()), "read-me");
            readMe.setEditable(false);
            readMe.setWrapText(true);
            readMe.setPrefHeight(0);
            readMe.setAccessibleText("Read Me of the space");
            getChildren().add(readMe);
        }
        return readMe;
    }

    @Override
    public void close() {
        worker.close();
    }

    private static Background covering(Image image) {
        BackgroundSize cover = new BackgroundSize(AUTO, AUTO, false, false, false, true);
        return new Background(new BackgroundImage(image, NO_REPEAT, NO_REPEAT, BackgroundPosition.CENTER, cover));
    }

    private void load(Optional<AudioLocation> file) {
        Attached attached = file.filter(impulse ->
                        !impulse.file().startsWith(workspace.folders().bundled()))
                .flatMap(workspace.library()::spaceOf)
                .map(space -> new Attached(
                        space.photo(),
                        space.readMe(),
                        file.orElseThrow().file().startsWith(workspace.folders().rooms())))
                .orElse(new Attached(null, null, false));
        if (attached.equals(loaded)) {
            return;
        }
        loaded = attached;
        // The last room's photo must not stand beside this one's name while the next is read.
        content.update(old -> old.map(any -> new Content(null, "")));
        Image photo = null;
        String text = "";
        try {
            if (attached.readMe() != null) {
                text = Attachments.text(attached.readMe());
            }
            if (attached.downloaded()) {
                text = (String.join("\n", Credit.in(text).lines()) + "\n\n" + text.strip()).strip();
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
