package apse.ui.stage;

import static apse.ui.kit.Widgets.styled;

import javafx.geometry.VPos;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import javafx.scene.text.Font;
import javafx.scene.text.Text;

/** A name in the largest type that fits, on two lines if that makes it larger. */
final class Headline extends Region {
    private static final String FAMILY = "Inter SemiBold";
    private static final double SHRINK = 0.94;
    private static final double SMALLEST = 12;

    private final Text text = styled(new Text(), "headline");

    Headline() {
        text.setManaged(false);
        text.setTextOrigin(VPos.TOP);
        getChildren().add(text);
        setMinSize(0, 0);
        setPrefSize(0, 0);
        setAccessibleRole(AccessibleRole.TEXT);
    }

    void setText(String next) {
        if (!next.equals(text.getText())) {
            text.setText(next);
            setAccessibleText(next);
            requestLayout();
        }
    }

    @Override
    protected void layoutChildren() {
        double size = Math.max(SMALLEST, getHeight() * 0.7);
        while (size * SHRINK > SMALLEST && !fits(size)) {
            size *= SHRINK;
        }
        // As a style, since the style sheet's font would win over one that is set directly.
        text.setStyle("-fx-font-size: " + (int) size + "px;");
        text.applyCss();
        text.setWrappingWidth(getWidth());
        text.setY(Math.rint((getHeight() - text.getLayoutBounds().getHeight()) / 2));
    }

    /** No word may be broken in two. */
    private boolean fits(double size) {
        Text trial = new Text();
        trial.setFont(Font.font(FAMILY, size));
        for (String word : text.getText().split(" ", -1)) {
            trial.setText(word);
            if (trial.getLayoutBounds().getWidth() > getWidth()) {
                return false;
            }
        }
        trial.setText(text.getText());
        trial.setWrappingWidth(getWidth());
        return trial.getLayoutBounds().getHeight() <= getHeight();
    }
}
