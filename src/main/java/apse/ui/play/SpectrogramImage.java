package apse.ui.play;

import apse.impulse.picture.Spectrogram;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;

/** Paints a spectrogram in the colours of glowing metal, which keep their order in grey too. */
final class SpectrogramImage {
    static final int COLUMNS = 480;
    static final int ROWS = 200;

    private static final List<Color> STOPS = Stream.of("#0b0d12", "#1f1a3d", "#5b2a5e", "#b04a4a", "#f0a03c", "#fff3d6")
            .map(Color::web)
            .toList();

    private static final int[] SHADES =
            IntStream.range(0, 256).map(shade -> colourAt(shade / 255.0)).toArray();

    private SpectrogramImage() {}

    private static int colourAt(double share) {
        double along = share * (STOPS.size() - 1);
        int stop = Math.min((int) along, STOPS.size() - 2);
        Color colour = STOPS.get(stop).interpolate(STOPS.get(stop + 1), along - stop);
        return 0xff << 24
                | (int) (255 * colour.getRed()) << 16
                | (int) (255 * colour.getGreen()) << 8
                | (int) (255 * colour.getBlue());
    }

    /** {@code offsetDb} is added to every level. */
    static Image paint(Spectrogram spectrogram, double offsetDb) {
        float[][] decibels = spectrogram.decibels();
        WritableImage image = new WritableImage(COLUMNS, ROWS);
        int[] line = new int[COLUMNS];
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                double share = Math.max(0, 1 + Math.min(0, decibels[column][row] + offsetDb) / Scale.RANGE_DB);
                line[column] = SHADES[(int) (share * (SHADES.length - 1))];
            }
            image.getPixelWriter()
                    .setPixels(0, ROWS - 1 - row, COLUMNS, 1, PixelFormat.getIntArgbInstance(), line, 0, COLUMNS);
        }
        return image;
    }
}
