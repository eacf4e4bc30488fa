package apse.app.state;

import apse.audiofile.AudioLocation;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Something to tell the musician, and what Apse can offer to do about it. */
public record Notice(
        Severity severity, String text, @Nullable Offer offer) {
    public enum Severity {
        NEWS,
        WARNING,
        PROBLEM
    }

    public sealed interface Offer {}

    /** The file of this patch has moved; the musician can point to it. */
    public record LocateImpulse(Side side, Patch patch) implements Offer {}

    /** The same for a file that is not wanted just now. */
    public record LocateFile(Path file) implements Offer {}

    /** A download has failed; the musician can try its folder by hand. */
    public record OpenInBrowser(URI folder) implements Offer {}

    /** This file is more likely a song than an impulse response. The slot held {@code before} until it came. */
    public record LoopInstead(
            AudioLocation song, Side side, @Nullable Patch before) implements Offer {}
}
