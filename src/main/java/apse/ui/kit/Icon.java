package apse.ui.kit;

import javafx.scene.Node;
import javafx.scene.shape.SVGPath;

/** Line drawings on a grid of 16. */
public enum Icon {
    ARCH("M2 15V8A6 6 0 0 1 14 8V15M5.5 15V8.5A2.5 2.5 0 0 1 10.5 8.5V15"),
    KEYS("M1.5 3H14.5V13H1.5ZM5.8 3V13M10.2 3V13M5.2 3V8.5H6.4V3M9.6 3V8.5H10.8V3"),
    LOOP("M2 8V7A3 3 0 0 1 5 4H13M11 2L13 4L11 6M14 8V9A3 3 0 0 1 11 12H3M5 10L3 12L5 14"),
    FOLDER("M1.5 3.5H6L7.5 5.5H14.5V12.5H1.5Z"),
    FILE("M3.5 1.5H9.5L12.5 4.5V14.5H3.5ZM8 6.5V11.5M5.5 9H10.5"),
    SLIDERS("M2 4H14M2 8H14M2 12H14M5 2.5V5.5M11 6.5V9.5M7 10.5V13.5"),
    STAR("M8 2L9.8 6L14 6.4L10.8 9.3L11.8 13.6L8 11.3L4.2 13.6L5.2 9.3L2 6.4L6.2 6Z"),
    CLOSE("M4 4L12 12M12 4L4 12"),
    REFRESH("M13 8A5 5 0 1 1 11.5 4.5L13 6M13 2.5V6H9.5"),
    DOT("M4 8A4 4 0 1 0 12 8A4 4 0 1 0 4 8Z");

    private final String path;

    Icon(String path) {
        this.path = path;
    }

    public Node node() {
        SVGPath drawing = new SVGPath();
        drawing.setContent(path);
        drawing.getStyleClass().add("icon");
        return drawing;
    }
}
