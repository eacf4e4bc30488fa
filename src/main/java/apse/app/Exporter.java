package apse.app;

import apse.app.play.Transport;
import apse.app.record.WavFiles;
import apse.app.report.Checkup;
import apse.app.report.StreamLog;
import apse.app.slot.Prepared;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Worker;
import apse.app.store.WholeFile;
import apse.audiofile.FileProblems;
import apse.device.Backend;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.impulse.ImpulseResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes the files and reports that the musician asks for, in the background, and says how it went. */
final class Exporter {
    private final Notices notices;
    private final Worker worker;

    Exporter(Notices notices) {
        this.notices = notices;
        worker = new Worker("export", notices);
    }

    void write(Path file, Prepared response) {
        save(file, () -> {
            WavFiles.protectImpulse(response.patch().impulse(), file);
            ImpulseResponse impulse = response.impulse();
            float[][] channels = impulse.channels();
            String comment = channels.length == 4 ? "True stereo, shaped with Apse" : "Shaped with Apse";
            WholeFile.write(file, WavFiles.of(channels, impulse.rate(), comment));
        });
    }

    void write(Path file, WholeFile.Content content) {
        save(file, () -> WholeFile.write(file, content));
    }

    void report(
            Transport transport, Folders folders, Function<Backend, DeviceList> deviceLister, Consumer<String> taker) {
        worker.run(() -> {
            DeviceRequest chosen = transport.setup().get().devices();
            List<String> lines =
                    new ArrayList<>(Checkup.run(folders, chosen, deviceLister).lines());
            lines.addAll(List.of("", "Now:", "  " + FileProblems.printable(StreamLog.describe(transport)), ""));
            taker.accept(String.join("\n", lines));
        });
    }

    private void save(Path file, DiskWork work) {
        worker.run(() -> {
            try {
                work.run();
                notices.success("Saved " + file);
            } catch (IOException failure) {
                notices.problem(failure);
            }
        });
    }

    /** Waits for what has been asked for. */
    void finish() {
        worker.finish();
    }
}
