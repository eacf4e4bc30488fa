package apse.engine;

import java.util.List;
import java.util.function.IntConsumer;

/** Work made of small steps of similar cost, which can stop after any step and go on later. */
final class SlicedJob {
    /** Runs {@code action} with each number below {@code steps}, in order. */
    record Stage(int steps, IntConsumer action) {}

    private final Stage[] stages;
    private final int steps;
    private int stage;
    private int stepInStage;
    private int done;

    SlicedJob(List<Stage> stages) {
        this.stages = stages.toArray(Stage[]::new);
        steps = stages.stream().mapToInt(Stage::steps).sum();
    }

    void restart() {
        stage = 0;
        stepInStage = 0;
        done = 0;
    }

    /** Goes on until {@code part / whole} of the job is done. */
    void runShare(int part, int whole) {
        runTo((int) ((long) steps * part / whole));
    }

    void finish() {
        runTo(steps);
    }

    private void runTo(int target) {
        for (; done < target; done++) {
            Stage current = stages[stage];
            current.action().accept(stepInStage++);
            if (stepInStage == current.steps()) {
                stage++;
                stepInStage = 0;
            }
        }
    }
}
