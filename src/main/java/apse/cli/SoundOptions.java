package apse.cli;

import apse.app.Library;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.RigSettings;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.Settings;
import apse.engine.Engine;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the window, {@code live} and {@code render} share. */
final class SoundOptions {
    @Option(names = "--ir", paramLabel = "FILE", description = "The impulse response; of a zip or folder, its best.")
    @Nullable
    Path impulse;

    @Option(
            names = "--preset",
            paramLabel = "PRESET",
            description = "A preset's name or file; the other options change it.")
    private @Nullable Path preset;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set any control, by its key in a preset, as in decay_seconds=4. Repeat it for more.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            converter = OptionNames.OfEngine.class,
            description = "direct, overlap-save, uniform or non-uniform (the default).")
    private @Nullable Engine engine;

    @Option(names = "--partition", paramLabel = "FRAMES", description = "The partition size of the uniform engine.")
    private @Nullable Integer partition;

    @Option(
            names = "--mix",
            paramLabel = "0..100",
            description = "0 is the untouched input, 100 the wet sound alone. The default is 40, or 100 with --raw.")
    private @Nullable Double mix;

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            converter = OptionNames.OfLayout.class,
            description =
                    "mono, stereo, mid-side, true-stereo, fuma, ambix, n3d or surround, if Apse's guess is wrong.")
    private @Nullable Layout layout;

    @Option(names = "--trim", negatable = true, description = "Whether to take off the silence before the first sound.")
    private @Nullable Boolean trim;

    @Option(
            names = "--match-level",
            negatable = true,
            description = "Whether to make the wet sound as loud as the dry.")
    private @Nullable Boolean matchLevel;

    @Option(names = "--raw", description = "The plain convolution: no trim, level matching or limiter.")
    private boolean raw;

    boolean isRaw() {
        return raw;
    }

    boolean namesEngine() {
        return engine != null;
    }

    Assignments assignments() {
        return new Assignments(assignments);
    }

    /** The wet / dry mix, if an option gives it. */
    private Optional<Double> givenMix() {
        return Optional.ofNullable(assignments().among(Control.OF_MIX).getOrDefault(Control.MIX, mix));
    }

    Optional<Path> presetFile(Folders folders) throws IOException {
        Optional<Path> file = Optional.ofNullable(preset).map(new PresetFolder(folders)::find);
        if (file.filter(Files::notExists)
                .filter(path -> !Preset.isPresetFile(path))
                .isPresent()) {
            throw new IOException(preset + ": there is no such file, and no preset of that name");
        }
        return file;
    }

    /** The sound for a file, which has no rig and no switches of its own to set. */
    Sound applyTo(Sound last, Folders folders, Consumer<String> warnings) throws IOException {
        assignments().ofPerformance().keySet().stream().findFirst().ifPresent(control -> {
            throw new IllegalArgumentException("--set " + control.id() + " is only for playing live");
        });
        Sound sound = soundOf(last, folders, warnings);
        return new Sound(
                sound.patch(), assignments().applyTo(RigSettings.DEFAULT).foldedInto(sound.mix()));
    }

    /** The sound that the options make of {@code last}, or of a preset. */
    private Sound soundOf(Sound last, Folders folders, Consumer<String> warnings) throws IOException {
        Sound base = last;
        Path file = presetFile(folders).orElse(null);
        if (file != null) {
            base = Preset.read(file, folders, warnings).sound();
        } else if (raw) {
            base = new Sound(Patch.of(last.patch().impulse()), Mix.DEFAULT.withWetPercent(100));
        }
        if (mix != null && !(mix >= 0 && mix <= 100)) {
            throw new IllegalArgumentException("--mix must be from 0 to 100, not " + mix);
        }
        Patch patch = applyTo(base.patch());
        if (partition != null && patch.engine().engine() != Engine.UNIFORM) {
            warnings.accept("--partition has no effect without --engine uniform");
        }
        return assignments()
                .applyTo(new Sound(patch, mix == null ? base.mix() : base.mix().withWetPercent(mix)));
    }

    /** The sound for playing live. A lock that was {@code saved} holds the mix where it was left, unless an option gives one. */
    Sound liveSound(Sound last, Settings saved, RigSettings rig, Folders folders, Consumer<String> warnings)
            throws IOException {
        Sound sound = soundOf(last, folders, warnings);
        return lockedMix(saved, rig)
                .map(wet -> new Sound(sound.patch(), sound.mix().withWetPercent(wet)))
                .orElse(sound);
    }

    /** What a lock on the mix holds; empty if there is none, or if it holds whatever the first sound has. */
    Optional<Double> lockedMix(Settings saved, RigSettings rig) {
        return givenMix()
                .or(() -> Optional.of(saved.sound().mix().wetPercent())
                        .filter(wet -> saved.rig().mixLocked()))
                .filter(wet -> rig.mixLocked());
    }

    private Patch applyTo(Patch base) throws IOException {
        Patch patch = impulse == null ? base : base.withImpulse(Library.bestIn(impulse));
        patch = engine == null ? patch : patch.withEngine(engine);
        patch = partition == null ? patch : patch.withPartition(partition);
        patch = layout == null ? patch : patch.withLayout(layout);
        patch = raw ? patch.withLeadIn(Recipe.LeadIn.KEEP).withLevel(Recipe.Level.AS_RECORDED) : patch;
        patch = trim == null ? patch : patch.withLeadIn(trim ? Recipe.LeadIn.TRIM : Recipe.LeadIn.KEEP);
        return matchLevel == null
                ? patch
                : patch.withLevel(matchLevel ? Recipe.Level.MATCHED : Recipe.Level.AS_RECORDED);
    }
}
