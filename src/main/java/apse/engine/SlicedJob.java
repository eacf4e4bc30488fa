package apse.engine;

import java.util.List;
import java.util.function.IntConsumer;

/** Work made of small steps, which can stop after any step and go on later. */
final class SlicedJob {
    /** Runs {@code action} with each number below {@code steps}, in order. The weight is one step's relative cost. */
    record Stage(int steps, int weight, IntConsumer action) {}

    private final Stage[] stages;
    private final long weight;
    private int stage;
    private int step;
    private long weightDone;

    SlicedJob(List<Stage> stages) {
        this.stages = stages.toArray(Stage[]::new);
        weight = stages.stream()
                .mapToLong(each -> (long) each.steps() * each.weight())
                .sum();
    }

    void restart() {
        stage = 0;
        step = 0;
        weightDone = 0;
    }

    /** Goes on until {@code part / whole} of the job is done. */
    void runShare(int part, int whole) {
        runTo(weight * part / whole);
    }

    /** Counts the job as done. */
    void skip() {
        weightDone = weight;
    }

    void finish() {
        runTo(weight);
    }

    private void runTo(long target) {
        while (weightDone < target) {
            Stage current = stages[stage];
            current.action().accept(step++);
            weightDone += current.weight();
            if (step == current.steps()) {
                stage++;
                step = 0;
            }
        }
    }
}
