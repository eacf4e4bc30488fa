package apse.app.store;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.ProgramChannel;
import apse.app.state.RigSettings;
import apse.app.state.RoundTrip;
import apse.app.state.Setup;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The keys of the settings file. */
final class SettingsJson {
    private static final String FORMAT = "apse-settings";
    private static final String PROGRAM_CHANNEL = "program_channel";

    private SettingsJson() {}

    static void write(Path file, Settings settings, Folders folders) throws IOException {
        ObjectNode json = JsonFile.create(FORMAT);
        SoundJson.write(json.putObject("sound"), settings.sound(), file, folders);
        if (settings.slotB() == null) {
            json.putNull("slot_b");
        } else {
            SoundJson.writePatch(json.putObject("slot_b"), settings.slotB(), file, folders);
        }
        writeSetup(json.putObject("devices"), settings.setup());
        if (settings.loop() == null) {
            json.putNull("loop");
        } else {
            LocationJson.write(json.putObject("loop"), settings.loop(), file, folders);
        }
        ArrayNode library = json.putArray("library");
        settings.library().forEach(root -> library.addObject().put("path", root.toString()));
        ArrayNode favourites = json.putArray("favourites");
        settings.favourites().forEach(location -> LocationJson.write(favourites.addObject(), location, file, folders));
        writeRig(json.putObject("rig"), settings.rig());
        BindingJson.write(json, settings.midi());
        JsonFile.write(file, json);
    }

    static Settings read(Path file, Folders folders, Consumer<String> warnings) throws StoreException {
        Fields json = JsonFile.read(file, FORMAT);
        Fields sound = json.object("sound").orElse(null);
        Fields slotB = json.object("slot_b").orElse(null);
        Fields devices = json.object("devices").orElse(null);
        Fields loop = json.object("loop").orElse(null);
        Fields rig = json.object("rig").orElse(null);
        List<Path> library = new ArrayList<>();
        for (Fields root : json.objects("library")) {
            library.add(root.path("path").orElseThrow(() -> root.missing("path")));
        }
        List<AudioLocation> favourites = new ArrayList<>();
        for (Fields favourite : json.objects("favourites")) {
            favourites.add(LocationJson.read(favourite, folders));
        }
        Settings settings = new Settings(
                sound == null ? folders.firstSound() : SoundJson.read(sound, folders),
                slotB == null ? null : SoundJson.readPatch(slotB, folders),
                devices == null ? Setup.DEFAULT : readSetup(devices),
                loop == null ? null : LocationJson.read(loop, folders),
                List.copyOf(library),
                List.copyOf(favourites),
                BindingJson.read(json),
                rig == null ? RigSettings.DEFAULT : readRig(rig));
        json.warning().ifPresent(warnings);
        return settings;
    }

    private static void writeRig(ObjectNode json, RigSettings rig) {
        ProgramChannel channel = rig.programChannel();
        if (channel.isOneChannel()) {
            json.put(PROGRAM_CHANNEL, channel.channel() + 1);
        } else {
            json.put(PROGRAM_CHANNEL, channel.id());
        }
        for (Control control : RigSettings.CONTROLS) {
            if (control.isSwitch()) {
                json.put(control.id(), rig.get(control) != 0);
            } else {
                json.put(control.id(), rig.get(control));
            }
        }
    }

    private static RigSettings readRig(Fields json) throws StoreException {
        RigSettings rig = RigSettings.DEFAULT.withProgramChannel(
                json.choice(PROGRAM_CHANNEL, ProgramChannel.ALL, ProgramChannel::id)
                        .orElse(ProgramChannel.ANY));
        for (Control control : RigSettings.CONTROLS) {
            rig = rig.with(control, SoundJson.valueOf(control, json));
        }
        return rig;
    }

    private static void writeSetup(ObjectNode json, Setup setup) {
        DeviceRequest devices = setup.devices();
        json.put("backend", devices.backend().id())
                .put("input", devices.input())
                .put("first_input_channel", devices.channels().first() + 1)
                .put("input_channels", devices.channels().count())
                .put("output", devices.output())
                .put("first_output_channel", devices.outputChannels().first() + 1)
                .put("output_channels", devices.outputChannels().count())
                .put("rate", devices.rate())
                .put("buffer", devices.buffer())
                .put("direct_monitoring", setup.directMonitoring());
        if (setup.midiPorts() != null) {
            ArrayNode ports = json.putArray("midi_ports");
            setup.midiPorts().forEach(ports::add);
        }
        RoundTrip measured = setup.measured();
        if (measured == null) {
            json.putNull("measured");
        } else {
            json.putObject("measured")
                    .put("devices", measured.devices())
                    .put("rate", measured.rate())
                    .put("buffer", measured.bufferFrames())
                    .put("round_trip_frames", measured.frames());
        }
    }

    private static Setup readSetup(Fields json) throws StoreException {
        DeviceRequest devices;
        try {
            devices = new DeviceRequest(
                    json.choice("backend", List.of(Backend.values()), Backend::id)
                            .orElse(Backend.JAVA_SOUND),
                    json.text("input").orElse(null),
                    json.text("output").orElse(null),
                    new InputChannels(firstChannel(json, "input"), channelCount(json, "input")),
                    count(json, "rate"),
                    count(json, "buffer"),
                    new OutputChannels(firstChannel(json, "output"), channelCount(json, "output")));
        } catch (IllegalArgumentException impossible) {
            throw new StoreException(json.file(), "\"devices\" cannot be used: " + impossible.getMessage());
        }
        Setup setup = new Setup(
                devices,
                json.flag("direct_monitoring").orElse(false),
                null,
                json.texts("midi_ports").orElse(null));
        Fields measured = json.object("measured").orElse(null);
        return measured == null
                ? setup
                : setup.withMeasured(new RoundTrip(
                        measured.text("devices").orElse(""),
                        count(measured, "rate"),
                        count(measured, "buffer"),
                        count(measured, "round_trip_frames")));
    }

    private static int firstChannel(Fields json, String direction) throws StoreException {
        return json.whole("first_" + direction + "_channel", 1, Integer.MAX_VALUE)
                        .orElse(1)
                - 1;
    }

    private static int channelCount(Fields json, String direction) throws StoreException {
        return json.whole(direction + "_channels", 1, 2).orElse(2);
    }

    private static int count(Fields json, String key) throws StoreException {
        return json.whole(key, 0, Integer.MAX_VALUE).orElse(0);
    }
}
