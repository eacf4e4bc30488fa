package apse.ui.play;

import apse.impulse.picture.Spectrogram;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.image.Image;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;

/** Paints a spectrogram in the colours of glowing metal, which keep their order in grey too. */
final class Heat {
    static final int COLUMNS = 480;
    static final int ROWS = 200;

    private static final List<Color> STOPS = Stream.of("#0b0d12", "#1f1a3d", "#5b2a5e", "#b04a4a", "#f0a03c", "#fff3d6")
            .map(Color::web)
            .toList();

    private Heat() {}

    /** {@code offsetDb} is added to every level. */
    static Image paint(Spectrogram spectrogram, double offsetDb) {
        float[][] decibels = spectrogram.decibels();
        WritableImage image = new WritableImage(COLUMNS, ROWS);
        for (int column = 0; column < COLUMNS; column++) {
            for (int row = 0; row < ROWS; row++) {
                double along = Math.max(0, 1 + Math.min(0, decibels[column][row] + offsetDb) / Scale.RANGE_DB)
                        * (STOPS.size() - 1);
                int stop = Math.min((int) along, STOPS.size() - 2);
                Color colour = STOPS.get(stop).interpolate(STOPS.get(stop + 1), along - stop);
                image.getPixelWriter().setColor(column, ROWS - 1 - row, colour);
            }
        }
        return image;
    }
}
