package apse.app.store;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.SecondRoom;
import apse.app.state.Sound;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import apse.impulse.Shape;
import apse.impulse.Tempo;
import apse.impulse.tail.Tail;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that describe a sound, which presets and settings share. */
final class SoundJson {
    private static final String DETECTED_LAYOUT = "auto";

    private static final String DECAY_BAND = "decay_band";

    static final String SECOND = "second";

    private static final List<Control> OF_FIRST = Control.OF_PATCH.stream()
            .filter(control -> !Control.OF_PAIR.contains(control))
            .toList();

    private SoundJson() {}

    static void write(ObjectNode json, Sound sound, Path document, Folders folders) {
        writePatch(json, sound.patch(), document, folders);
        Control.OF_MIX.forEach(control -> json.put(control.id(), control.get(sound.mix())));
    }

    static Sound read(Fields json, Folders folders) throws StoreException {
        Mix mix = Mix.DEFAULT;
        for (Control control : Control.OF_MIX) {
            mix = control.set(mix, valueOf(control, json));
        }
        return new Sound(readPatch(json, folders), mix);
    }

    /** The object that holds a room's own keys. */
    static ObjectNode keysOf(Room room, ObjectNode sound) {
        return room == Room.FIRST ? sound : sound.withObjectProperty(SECOND);
    }

    static void writePatch(ObjectNode json, Patch patch, Path document, Folders folders) {
        writeRoom(json, patch, OF_FIRST, document, folders);
        json.put("engine", patch.engine().engine().id());
        json.put("partition", patch.engine().partition());
        if (patch.second() == null) {
            json.putNull(SECOND);
            Control.OF_PAIR.forEach(control -> json.putNull(control.id()));
        } else {
            writeRoom(json.putObject(SECOND), patch.seenFrom(Room.SECOND), Control.OF_ROOM, document, folders);
            json.put(Control.IN_SERIES.id(), Control.ROUTINGS.get((int) Control.IN_SERIES.get(patch)));
            json.put(Control.BLEND.id(), Control.BLEND.get(patch));
        }
    }

    private static void writeRoom(
            ObjectNode json, Patch patch, List<Control> controls, Path document, Folders folders) {
        Recipe recipe = patch.recipe();
        LocationJson.write(json.putObject("impulse"), patch.impulse(), document, folders);
        json.put(
                "layout",
                recipe.layout() == null ? DETECTED_LAYOUT : recipe.layout().id());
        json.put("trim_lead_in", recipe.leadIn() == Recipe.LeadIn.TRIM);
        json.put("match_level", recipe.level() != Recipe.Level.AS_RECORDED);
        json.put("cap_resonance", recipe.level() == Recipe.Level.CAPPED);
        for (Control control : controls) {
            if (control.isSwitch()) {
                json.put(control.id(), control.get(patch) != 0);
            } else if (control == Control.PRE_DELAY_NOTE) {
                json.put(control.id(), control.format(control.get(patch)));
            } else {
                // A time that is the room's own is null. Left out, it would keep the value that the file has.
                double value = control.get(patch);
                boolean own =
                        (control == Control.DECAY_TIME || control == Control.END_TIME) && value == control.initial();
                json.put(control.id(), own ? null : Double.valueOf(value));
            }
        }
        json.put(DECAY_BAND, idOf(recipe.shape().tail().band()));
    }

    static Patch readPatch(Fields json, Folders folders) throws StoreException {
        Patch patch = readRoom(json, OF_FIRST, folders)
                .withEngine(json.choice("engine", List.of(Engine.values()), Engine::id)
                        .orElse(Engine.NON_UNIFORM));
        Optional<Fields> second = json.object(SECOND);
        if (second.isPresent()) {
            Patch room = readRoom(second.get(), Control.OF_ROOM, folders);
            patch = Control.TEMPO.set(
                    patch.withSecond(new SecondRoom(room.impulse(), room.recipe(), false, 0)),
                    Control.TEMPO.get(patch));
        }
        // These stand beside the second room, and are also understood inside it.
        for (Control control : Control.OF_PAIR) {
            double inside = second.isPresent() ? valueOf(control, second.get()) : control.initial();
            double beside = valueOf(control, json);
            patch = second.isPresent() ? control.set(patch, json.has(control.id()) ? beside : inside) : patch;
        }
        try {
            return patch.withPartition(json.whole("partition", EngineSpec.MIN_PARTITION, EngineSpec.MAX_PARTITION)
                    .orElse(EngineSpec.DEFAULT_PARTITION));
        } catch (IllegalArgumentException impossible) {
            throw json.problem("partition", "cannot be used: " + impossible.getMessage());
        }
    }

    private static Patch readRoom(Fields json, List<Control> controls, Folders folders) throws StoreException {
        Fields impulse = json.object("impulse").orElseThrow(() -> json.missing("impulse"));
        List<String> layouts = Stream.concat(
                        Stream.of(DETECTED_LAYOUT), Stream.of(Layout.values()).map(Layout::id))
                .toList();
        Patch patch = Patch.of(LocationJson.read(impulse, folders))
                .withLayout(json.choice("layout", layouts, id -> id)
                        .flatMap(Layout::byId)
                        .orElse(null))
                .withLeadIn(json.flag("trim_lead_in").orElse(true) ? Recipe.LeadIn.TRIM : Recipe.LeadIn.KEEP)
                .withLevel(level(json));
        requireOrder(Control.START, Control.END, json);
        requireOrder(Control.START_TIME, Control.END_TIME, json);
        for (Control control : controls) {
            patch = control.set(patch, valueOf(control, json));
        }
        Shape shape = patch.recipe().shape();
        return patch.withShape(shape.withTail(shape.tail().in(decayBand(json))));
    }

    private static Recipe.Level level(Fields json) throws StoreException {
        Recipe.Level matched = json.flag("cap_resonance").orElse(false) ? Recipe.Level.CAPPED : Recipe.Level.MATCHED;
        return json.flag("match_level").orElse(true) ? matched : Recipe.Level.AS_RECORDED;
    }

    private static Tail.Band decayBand(Fields json) throws StoreException {
        // Release 1.1.0 saved every key that it knew; a file that was written by hand seldom holds both of these.
        boolean saved = numberOf(Control.TURN, json).isPresent()
                && numberOf(Control.TEMPO, json).isPresent();
        return json.choice(DECAY_BAND, List.of(Tail.Band.values()), SoundJson::idOf)
                .orElse(saved ? Tail.Band.ALL : Tail.Band.UNSTATED);
    }

    private static String idOf(Tail.Band band) {
        return band.name().toLowerCase(Locale.ROOT);
    }

    private static Optional<Double> numberOf(Control control, Fields json) throws StoreException {
        return json.number(control.id(), control.min(), control.max());
    }

    private static void requireOrder(Control start, Control end, Fields json) throws StoreException {
        if (valueOf(start, json) >= valueOf(end, json)) {
            throw json.problem(start.id(), "must be less than \"" + end.id() + "\"");
        }
    }

    static double valueOf(Control control, Fields json) throws StoreException {
        if (control == Control.IN_SERIES) {
            return json.choice(control.id(), Control.ROUTINGS, id -> id)
                    .map(Control.ROUTINGS::indexOf)
                    .orElse(0);
        }
        if (control == Control.PRE_DELAY_NOTE) {
            return json.choice(control.id(), List.of(Tempo.Note.values()), Tempo.Note::id)
                    .orElse(Tempo.Note.OFF)
                    .place();
        }
        Optional<Double> value =
                control.isSwitch() ? json.flag(control.id()).map(on -> on ? 1.0 : 0.0) : numberOf(control, json);
        return value.orElse(control.initial());
    }
}
