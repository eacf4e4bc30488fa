package apse.app.state;

/** Kept for programs that were written against it. Apse has no more use for it, and it only runs the work. */
public final class HeavyWork {
    private HeavyWork() {}

    public static Runnable of(Runnable work) {
        return work;
    }

    public static void between(Runnable collection) {
        collection.run();
    }
}
