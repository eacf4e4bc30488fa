package apse.app.download;

/**
 * How far a download has come.
 *
 * @param share from 0 to 1; it stays 0 if the server does not tell the size
 */
public record Progress(long bytes, double share) {
    public static final Progress NONE = new Progress(0, 0);
}
