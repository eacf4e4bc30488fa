package apse.ui.presets;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.scene.Node;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** A list of presets or songs. Selecting a row loads nothing; a double click or Enter does. */
final class Rows<T> extends ListView<Rows.Row<T>> {
    /** Without a value it is a heading, which cannot be selected. */
    record Row<T>(@Nullable T value, String number, String name, String detail, boolean playing, boolean broken) {
        static <T> Row<T> heading(String title) {
            return new Row<>(null, "", title, "", false, false);
        }
    }

    private static final double ROW_HEIGHT = 28;

    /** The row that is being dragged, and the one whose place it would take; -1 for none. */
    private int dragged = -1;

    private final IntegerProperty landing = new SimpleIntegerProperty(-1);

    Rows(String title, Consumer<Integer> play) {
        setAccessibleText(title);
        getStyleClass().add("rows");
        setFixedCellSize(ROW_HEIGHT);
        setCellFactory(list -> new Cell(play));
        setMinSize(0, 0);
        setPrefSize(0, 0);
        growing(this);
        setOnKeyPressed(event -> {
            // The list's own handlers have moved the selection by now.
            leaveHeading(event.getCode() == KeyCode.UP);
            if (event.getCode() == KeyCode.ENTER && index() >= 0) {
                play.accept(index());
            }
        });
    }

    private void leaveHeading(boolean upwards) {
        if (index() >= 0 && selected().isEmpty()) {
            getSelectionModel().clearAndSelect(index() + (upwards && index() > 0 ? -1 : 1));
            reveal();
        }
    }

    /** Lets the pointer drag a row to another place. {@code move} is told the old index and the new. */
    void letDrag(BiConsumer<Integer, Integer> move) {
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> dragged = event.isPrimaryButtonDown() ? rowUnder(event) : -1);
        addEventFilter(MouseEvent.MOUSE_DRAGGED, event -> {
            if (dragged >= 0 && !event.isStillSincePress()) {
                dragTo(event.getY());
            }
        });
        addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            int to = landing.get();
            landing.set(-1);
            if (dragged >= 0 && to >= 0 && to != dragged) {
                move.accept(dragged, to);
            }
        });
    }

    private int rowUnder(MouseEvent event) {
        for (Node node = event.getPickResult().getIntersectedNode(); node != null; node = node.getParent()) {
            if (node instanceof ListCell<?> cell) {
                return cell.isEmpty() ? -1 : cell.getIndex();
            }
        }
        return -1;
    }

    /** Beyond either edge the list scrolls. */
    private void dragTo(double y) {
        if (lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            double within = Math.max(0, Math.min(getHeight() - 1, y));
            flow.scrollPixels(y - within);
            IndexedCell<?> first = flow.getFirstVisibleCell();
            int row = first.getIndex() + (int) ((within - first.getLayoutY()) / ROW_HEIGHT);
            landing.set(Math.min(getItems().size() - 1, row));
        }
    }

    /** Of the selected row; -1 if there is none. */
    int index() {
        return getSelectionModel().getSelectedIndex();
    }

    Optional<T> selected() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem()).map(Row::value);
    }

    void show(List<Row<T>> rows, int selection, String ifEmpty) {
        int before = index();
        if (!getItems().equals(rows)) {
            getItems().setAll(rows);
        }
        getSelectionModel().clearAndSelect(Math.min(selection, rows.size() - 1));
        leaveHeading(false);
        if (before >= 0 && index() != before) {
            reveal();
        }
        setPlaceholder(prose(ifEmpty, "muted", "empty-list"));
    }

    private void reveal() {
        if (lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            flow.scrollTo(Math.max(0, index()));
        }
    }

    private final class Cell extends ListCell<Row<T>> {
        private final Label number = label("", "number");
        private final Label name = label("", "name");
        private final Label detail = growing(label("", "detail"));
        private final HBox line = row(number, name, detail);

        Cell(Consumer<Integer> play) {
            // The detail gives way before the name does, and neither makes the list scroll sideways.
            setPrefWidth(0);
            detail.setPrefWidth(0);
            detail.setMaxWidth(Double.MAX_VALUE);
            setOnMouseClicked(event -> {
                if (event.getClickCount() == 2 && !isEmpty()) {
                    play.accept(getIndex());
                }
            });
            List.of(landing, indexProperty()).forEach(value -> value.addListener(any -> markLanding()));
        }

        private void markLanding() {
            boolean here = landing.get() >= 0 && getIndex() == landing.get();
            mark(this, "land-above", here && getIndex() < dragged);
            mark(this, "land-below", here && getIndex() > dragged);
        }

        @Override
        protected void updateItem(@Nullable Row<T> row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(row == null ? null : line);
            boolean heading = row != null && row.value() == null;
            setMouseTransparent(heading);
            mark(this, "heading", heading);
            mark(this, "playing", row != null && row.playing());
            mark(this, "problem", row != null && row.broken());
            if (row != null) {
                number.setText(row.number());
                name.setText(row.name());
                detail.setText(row.detail());
                setAccessibleText(row.number() + " " + row.name() + ", " + row.detail());
                explained(line, row.name() + ": " + row.detail());
            }
        }
    }
}
