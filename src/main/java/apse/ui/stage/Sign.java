package apse.ui.stage;

import apse.app.Session;
import apse.app.play.Feed;
import apse.device.DeviceStatus;

/** The band across the top of the stage, which says whether the audience hears anything. */
record Sign(Severity severity, String headline, String detail) {
    enum Severity {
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
            return new Sign(
                    Severity.SILENT, "NO SOUND", status.message().replaceFirst("\\.?$", ". Apse keeps trying."));
        }
        if (feed == Feed.OFF) {
            return session.rack().freeze().frozen().get() && status.state() == DeviceStatus.State.RUNNING
                    ? new Sign(Severity.DOUBT, "NOT LIVE", "The input is off; only the frozen sound plays.")
                    : new Sign(Severity.SILENT, "NO SOUND", "The input is off.");
        }
        if (status.state() != DeviceStatus.State.RUNNING) {
            return new Sign(Severity.SILENT, "NO SOUND", "Opening the sound card…");
        }
        if (feed != Feed.INPUT) {
            String source = feed == Feed.DEMO ? "the demo synth" : "a loop";
            return new Sign(Severity.DOUBT, "NOT LIVE", "Playing " + source + ", not your instrument.");
        }
        if (inputIsDead) {
            return new Sign(Severity.DOUBT, "NO INPUT", "Nothing is coming in from your instrument.");
        }
        if (session.panel().bypassed().get()) {
            boolean silent = session.panel().rig().get().noDry();
            return new Sign(
                    Severity.DOUBT,
                    "BYPASSED",
                    silent ? "The effect is off, and there is no dry sound." : "The effect is off.");
        }
        double wait = session.secondsUntilWet();
        if (wait > NOTABLE_WAIT_SECONDS) {
            return new Sign(
                    Severity.DOUBT,
                    "LATE",
                    "This engine holds the reverb back: " + (int) Math.ceil(wait) + " s to go.");
        }
        long dropouts = session.transport().dropouts();
        return new Sign(Severity.FINE, "LIVE", dropouts == 0 ? "" : "Dropouts: " + dropouts);
    }
}
