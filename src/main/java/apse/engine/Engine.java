package apse.engine;

import java.util.Arrays;
import java.util.Optional;

/** The four ways to compute the same convolution. They differ in latency and cost, not in sound. */
public enum Engine {
    DIRECT(
            "direct",
            "Direct",
            "Works out every echo of every sample one by one: no delay, but only short responses fit in a processor."),
    OVERLAP_SAVE(
            "overlap-save",
            "Overlap-save",
            "Collects sound for as long as the response lasts and transforms it in one go: very cheap, and very late."),
    UNIFORM(
            "uniform",
            "Uniform",
            "Cuts the response into equal pieces and is late by one of them: smaller pieces are quicker but cost more."),
    NON_UNIFORM(
            "non-uniform",
            "Non-uniform",
            "Plays the start of the response directly and the rest in ever larger pieces: no delay, and little cost.");

    private final String id;
    private final String title;
    private final String summary;

    Engine(String id, String title, String summary) {
        this.id = id;
        this.title = title;
        this.summary = summary;
    }

    public static Optional<Engine> byId(String id) {
        return Arrays.stream(values()).filter(engine -> engine.id.equals(id)).findFirst();
    }

    /** The name on the command line and in files. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** How it works, in one sentence for a musician. */
    public String summary() {
        return summary;
    }
}
