package apse.measure;

import apse.app.SetLists;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.PresetFolder;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.Song;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.effect.port.OutputTap;
import apse.effect.port.Source;
import apse.impulse.Recipe;
import apse.testing.Eventually;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Times steps through a set list of ten-second rooms, from the call until the output has changed:
 * {@code SetListStep javasound|jack|pipewire BUFFER}. The rooms' first samples alternate in sign and the input is
 * constant, so the output shows which room is heard, and how much of it.
 */
final class SetListStep {
    private static final int RATE = 48_000;
    private static final int SONGS = 9;
    private static final int STEPS = 40;
    private static final float LEVEL = 0.25f;
    private static final long REST_MILLIS = 900;

    /** Half of the way from the old room to the new, and all but a hundredth of it. */
    private static final double[] MARKS = {0, 0.98};

    private SetListStep() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Performance show = new Performance(Integer.parseInt(args[1]), backend(args[0]))) {
            SetLists setLists = show.session.setLists();
            setLists.openAt(concert(show.folders), -1);
            setLists.next();
            Listener listener = new Listener(show.session.transport().rate());
            Thread.sleep(5000);
            show.session.rack().controls().setTap(listener.tap);
            show.session.rack().chain().setSource(listener);
            long dropouts = show.session.transport().dropouts();
            time("a step", STEPS, step -> Math.abs((step + SONGS) % (2 * SONGS - 2) - (SONGS - 1)), setLists, listener);
            setLists.goTo(0);
            time("a jump", 8, step -> step % 2 == 0 ? SONGS - 2 : 0, setLists, listener);
            System.out.println(
                    "Dropouts meanwhile: " + (show.session.transport().dropouts() - dropouts));
        }
    }

    private static Backend backend(String id) {
        return Stream.of(Backend.values())
                .filter(any -> any.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static SetList concert(Folders folders) throws IOException {
        List<Song> songs = new ArrayList<>();
        for (int song = 0; song < SONGS; song++) {
            float[] room = Signals.noise(10 * RATE, 1e-7, song);
            room[0] = signOf(song);
            Path file = Wavs.write(folders.data().resolve(song + ".wav"), RATE, room, room);
            Patch patch = Patch.of(AudioLocation.of(file)).withRecipe(Recipe.RAW);
            songs.add(Song.of(new PresetFolder(folders).save("Song " + song, new Sound(patch, new Mix(100, 0, 0)))));
        }
        return new SetListFolder(folders).create("Concert", songs);
    }

    private static int signOf(int song) {
        return song % 2 == 0 ? 1 : -1;
    }

    private static void time(String what, int count, IntUnaryOperator songAt, SetLists setLists, Listener listener)
            throws InterruptedException {
        double[][] millis = new double[MARKS.length][count];
        for (int step = 0; step < count; step++) {
            Thread.sleep(REST_MILLIS);
            int song = songAt.applyAsInt(step);
            listener.expect(signOf(song));
            long start = System.nanoTime();
            setLists.goTo(song);
            Eventually.holds("the song is heard", () -> listener.passed == MARKS.length);
            for (int mark = 0; mark < MARKS.length; mark++) {
                millis[mark][step] = (listener.nanos[mark] - start) / 1e6;
            }
        }
        Stream.of(millis).forEach(Arrays::sort);
        System.out.printf(
                "%s, %d times: half heard after %.1f ms (at worst %.1f), fully after %.1f ms (at worst %.1f)%n",
                what, count, millis[0][count / 2], millis[0][count - 1], millis[1][count / 2], millis[1][count - 1]);
    }

    /** Feeds the constant, and looks at the block that has just gone out. */
    private static final class Listener implements Source {
        final OutputTap tap = new OutputTap(1 << 15);
        final long[] nanos = new long[MARKS.length];
        volatile int passed = MARKS.length;
        private final float[][] block = new float[2][1 << 14];
        private final int rate;
        private volatile int sign;
        private long blockNanos;

        Listener(int rate) {
            this.rate = rate;
        }

        void expect(int nextSign) {
            sign = nextSign;
            passed = 0;
        }

        @Override
        public void fill(float[] left, float[] right, int frames) {
            int count = tap.read(block);
            for (int i = 0; i < count && passed < MARKS.length; i++) {
                if (sign * block[0][i] / LEVEL >= MARKS[passed]) {
                    int mark = passed;
                    nanos[mark] = blockNanos + i * 1_000_000_000L / rate;
                    passed = mark + 1;
                }
            }
            blockNanos = System.nanoTime();
            Arrays.fill(left, 0, frames, LEVEL);
            Arrays.fill(right, 0, frames, LEVEL);
        }
    }
}
