package apse.app.state;

/**
 * How the window was left.
 *
 * @param width of its content while it is not maximised, and so is {@code height}
 * @param more whether the rarer controls are open
 * @param about whether a space's photo and Read Me show beside the picture
 * @param stage whether the stage view shows, or did when Apse last ended
 */
public record WindowState(int width, int height, boolean maximised, boolean more, boolean about, boolean stage) {
    public static final WindowState FIRST = new WindowState(1280, 720, false, false, true);

    public WindowState(int width, int height, boolean maximised, boolean more, boolean about) {
        this(width, height, maximised, more, about, false);
    }

    public WindowState withStage(boolean shown) {
        return new WindowState(width, height, maximised, more, about, shown);
    }

    public WindowState withSize(int nextWidth, int nextHeight) {
        return new WindowState(nextWidth, nextHeight, maximised, more, about, stage);
    }

    public WindowState withMaximised(boolean on) {
        return new WindowState(width, height, on, more, about, stage);
    }

    public WindowState withMore(boolean open) {
        return new WindowState(width, height, maximised, open, about, stage);
    }

    public WindowState withAbout(boolean open) {
        return new WindowState(width, height, maximised, more, open, stage);
    }
}
