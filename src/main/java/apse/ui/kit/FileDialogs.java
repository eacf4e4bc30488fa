package apse.ui.kit;

import apse.app.store.FileNames;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The system's file dialogs. They open where the last one ended. */
public final class FileDialogs {
    private final Stage owner;
    private @Nullable File folder;

    public FileDialogs(Stage owner) {
        this.owner = owner;
    }

    /** No filter, since formats are told by content and not by extension. */
    public List<Path> openMany(String title) {
        List<File> files = chooser(title).showOpenMultipleDialog(owner);
        return files == null
                ? List.of()
                : files.stream().flatMap(file -> chosen(file).stream()).toList();
    }

    public Optional<Path> open(String title) {
        return chosen(chooser(title).showOpenDialog(owner));
    }

    public Optional<Path> save(String title, String name, String extension) {
        FileChooser chooser = chooser(title);
        chooser.setInitialFileName(FileNames.safe(name) + extension);
        return chosen(chooser.showSaveDialog(owner));
    }

    public Optional<Path> openFolder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        return chosen(chooser.showDialog(owner));
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(folder != null && folder.isDirectory() ? folder : null);
        return chooser;
    }

    private Optional<Path> chosen(@Nullable File file) {
        if (file != null) {
            folder = file.getParentFile();
        }
        return Optional.ofNullable(file).map(File::toPath);
    }
}
