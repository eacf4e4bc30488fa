package apse.app.store;

import apse.app.state.Folders;
import apse.device.BufferMemory;
import apse.log.Log;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The buffer size that Auto settled on for each pair of devices. A file that cannot be used only costs a new search. */
public final class BufferSizes implements BufferMemory {
    private static final String FORMAT = "apse-buffer-sizes";

    private final Path file;

    public BufferSizes(Folders folders) {
        file = folders.data().resolve("buffer-sizes.json");
    }

    @Override
    public Optional<Integer> recall(String devices) {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        try {
            Optional<Fields> sizes = JsonFile.read(file, FORMAT).object("frames");
            return sizes.isEmpty() ? Optional.empty() : sizes.get().whole(devices, 1, Integer.MAX_VALUE);
        } catch (StoreException unusable) {
            Log.fault("Auto starts afresh", unusable);
            return Optional.empty();
        }
    }

    @Override
    public void keep(String devices, int frames) {
        ObjectNode json = JsonFile.create(FORMAT);
        json.putObject("frames").put(devices, frames);
        try {
            discardIfUnusable();
            JsonFile.write(file, json);
        } catch (IOException failure) {
            Log.fault("Auto's buffer size is not kept", failure);
        }
    }

    private void discardIfUnusable() throws IOException {
        try {
            JsonFile.read(file, FORMAT);
        } catch (StoreException unusable) {
            Files.deleteIfExists(file);
        }
    }
}
