package apse.measure;

import apse.app.Session;
import apse.app.library.Entry;
import apse.app.library.Shelves;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Side;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Plays on the default devices under seeded random loads, engine switches and control moves, five a second:
 * {@code Soak MINUTES BUFFER FOLDER...}. After each minute it returns to the first sound and reports.
 */
final class Soak {
    private static final int MOVES_PER_MINUTE = 300;
    private static final long REST_MILLIS = 3000;

    private Soak() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<AudioLocation> impulses = Stream.of(args)
                .skip(2)
                .flatMap(folder -> Shelves.scan(Path.of(folder), files -> {}).spaces().stream())
                .flatMap(space -> space.entries().stream())
                .map(Entry::location)
                .toList();
        Random random = new Random(1);
        try (Performance show = new Performance(Integer.parseInt(args[1]))) {
            System.out.println("minute  heap MB  DSP %  round trip  dropouts");
            report(0, show);
            for (int minute = 1; minute <= Integer.parseInt(args[0]); minute++) {
                for (int move = 0; move < MOVES_PER_MINUTE; move++) {
                    move(show, impulses, random);
                    Thread.sleep(random.nextInt(2 * 60_000 / MOVES_PER_MINUTE));
                }
                report(minute, show);
            }
        }
    }

    private static void move(Performance show, List<AudioLocation> impulses, Random random) {
        Panel panel = show.session.panel();
        Control control = pick(List.copyOf(EnumSet.range(Control.MIX, Control.FREEZE)), random);
        Engine engine = pick(List.of(Engine.values()), random);
        int partition = EngineSpec.MIN_PARTITION << random.nextInt(8);
        switch (random.nextInt(12)) {
            case 0, 1 -> show.workspace.play(pick(impulses, random));
            case 2, 3 -> panel.slot().edit(patch -> patch.withEngine(engine).withPartition(partition));
            case 4 -> panel.slot().resetShape();
            case 5 -> show.session.comparison().close();
            default -> panel.set(control, control.valueAt(random.nextDouble()));
        }
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static void report(int minute, Performance show) throws InterruptedException {
        Session session = show.session;
        // Slot B keeps its last response, so it is given the same one each time too.
        for (Side side : List.of(Side.B, Side.A)) {
            session.comparison().select(side);
            session.panel().slot().load(show.folders.firstSound().patch());
        }
        Thread.sleep(REST_MILLIS);
        session.comparison().close();
        session.panel().mix().set(Mix.DEFAULT);
        session.panel().set(Control.BYPASS, 0);
        session.rack().controls().panic();
        Thread.sleep(REST_MILLIS);
        double load = session.rack().meters().total().share();
        ManagementFactory.getMemoryMXBean().gc();
        System.out.printf(
                "%6d  %7d  %5.2f  %10d  %8d%n",
                minute,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                100 * load,
                session.transport().roundTripFrames(),
                session.transport().dropouts());
    }
}
