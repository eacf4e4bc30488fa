package apse.cli;

import apse.app.Library;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.engine.Engine;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the window, {@code live} and {@code render} share. */
final class SoundOptions {
    @Option(names = "--ir", paramLabel = "FILE", description = "The impulse response; of a zip or folder, its best.")
    @Nullable
    Path impulse;

    @Option(names = "--preset", paramLabel = "FILE", description = "A preset; the other options change it.")
    @Nullable
    Path preset;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            converter = Names.OfEngine.class,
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
            converter = Names.OfLayout.class,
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

    /** The sound that the options make of {@code last}, or of a preset. */
    Sound applyTo(Sound last, Folders folders, Consumer<String> warnings) throws IOException {
        Sound base = last;
        if (preset != null) {
            base = Preset.read(preset, folders, warnings).sound();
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
        return new Sound(patch, mix == null ? base.mix() : base.mix().withWetPercent(mix));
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
