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
    DOT("M4 8A4 4 0 1 0 12 8A4 4 0 1 0 4 8Z"),
    UNDO("M5.5 3L2.5 6L5.5 9M2.5 6H10A3.5 3.5 0 0 1 10 13H6"),
    REDO("M10.5 3L13.5 6L10.5 9M13.5 6H6A3.5 3.5 0 0 0 6 13H10"),
    SNOW(
            "M8 1V15M1.9 4.5L14.1 11.5M1.9 11.5L14.1 4.5M6 2.3L8 4L10 2.3M6 13.7L8 12L10 13.7M2.1 6.9L4.5 6L4.1 3.4M13.9 9.1L11.5 10L11.9 12.6M2.1 9.1L4.5 10L4.1 12.6M13.9 6.9L11.5 6L11.9 3.4"),
    DOWN("M4 6L8 10L12 6"),
    LEFT("M10 4L6 8L10 12"),
    RIGHT("M6 4L10 8L6 12"),
    PLAY("M5 3L13 8L5 13Z"),
    NUMBER("M6.5 2.5L5 13.5M11 2.5L9.5 13.5M3 6H13.5M2.5 10H13"),
    COPY("M5.5 5.5H13.5V13.5H5.5ZM2.5 10.5V2.5H10.5"),
    CHEVRON("M4 10L8 6L12 10"),
    PENCIL("M2.5 13.5L3.2 10.5L11 2.7L13.3 5L5.5 12.8Z"),
    BIN("M2.5 4.5H13.5M6 4.5V2.5H10V4.5M4 4.5L4.6 13.5H11.4L12 4.5M6.7 7V11M9.3 7V11");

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
