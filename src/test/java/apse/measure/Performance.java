package apse.measure;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.play.Transport;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Setup;
import apse.app.store.Settings;
import apse.device.AudioConnection;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.testing.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A workspace with throwaway settings that plays the demo synth on the default devices, with the input open. */
final class Performance implements AutoCloseable {
    final Folders folders;
    final Session session;
    final Workspace workspace;

    Performance(int buffer) throws IOException {
        this(buffer, Backend.JAVA_SOUND);
    }

    Performance(int buffer, Backend backend) throws IOException {
        Path scratch = Files.createTempDirectory("apse-measure");
        folders = new Folders(Path.of("impulses").toAbsolutePath(), scratch, scratch);
        Settings settings = Settings.first(folders)
                .with(folders.firstSound(), Setup.DEFAULT.withBackend(backend).withTiming(DeviceRequest.AUTO, buffer));
        session = new Session(
                settings, folders, AudioConnection::new, new Notices(notice -> System.err.println(notice.text())));
        workspace = new Workspace(session, settings, folders, Backend::devices);
        workspace.start();
        session.transport().hold(Transport.Need.INPUT_AND_OUTPUT);
        session.sources().play(Feed.DEMO);
        Eventually.holds("the default devices play", session.transport()::isRunning);
    }

    @Override
    public void close() {
        workspace.close();
    }
}
