package apse.app.store;

import java.io.IOException;
import java.nio.file.Path;

/** A file cannot be used or written. The message names the file and the cause. */
public final class StoreException extends IOException {
    private static final long serialVersionUID = 1;

    StoreException(Path file, String cause) {
        super(file + ": " + cause);
    }
}
