package apse.ui.stage;

import apse.app.Session;
import apse.app.play.Feed;
import apse.device.DeviceStatus;

/** The band across the top of the stage, which says whether the audience hears anything. */
record Sign(Level level, String headline, String detail) {
    enum Level {
        FINE,
        DOUBT,
        SILENT
    }

    /** A shorter wait for the wet sound is felt as latency, and needs no word. */
    private static final double NOTABLE_WAIT_SECONDS = 0.25;

    static Sign of(Session session, boolean inputIsDead) {
        DeviceStatus status = session.transport().status().get();
        Feed feed = session.sources().feed().get();
        if (status.state() == DeviceStatus.State.FAILED) {
            return new Sign(Level.SILENT, "NO SOUND", status.message().replaceFirst("\\.?$", ". Apse keeps trying."));
        }
        if (feed == Feed.OFF) {
            return session.rack().freeze().frozen().get() && status.state() == DeviceStatus.State.RUNNING
                    ? new Sign(Level.DOUBT, "NOT LIVE", "The input is off; only the frozen sound plays.")
                    : new Sign(Level.SILENT, "NO SOUND", "The input is off.");
        }
        if (status.state() != DeviceStatus.State.RUNNING) {
            return new Sign(Level.SILENT, "NO SOUND", "Opening the sound card…");
        }
        if (feed != Feed.INPUT) {
            String source = feed == Feed.DEMO ? "the demo synth" : "a loop";
            return new Sign(Level.DOUBT, "NOT LIVE", "Playing " + source + ", not your instrument.");
        }
        if (inputIsDead) {
            return new Sign(Level.DOUBT, "NO INPUT", "Nothing is coming in from your instrument.");
        }
        if (session.panel().bypassed().get()) {
            boolean silent = session.panel().rig().get().noDry();
            return new Sign(
                    Level.DOUBT,
                    "BYPASSED",
                    silent ? "The effect is off, and there is no dry sound." : "The effect is off.");
        }
        double wait = session.secondsUntilWet();
        if (wait > NOTABLE_WAIT_SECONDS) {
            return new Sign(
                    Level.DOUBT, "LATE", "This engine holds the reverb back: " + (int) Math.ceil(wait) + " s to go.");
        }
        long dropouts = session.transport().dropouts();
        return new Sign(Level.FINE, "LIVE", dropouts == 0 ? "" : "Dropouts: " + dropouts);
    }
}
