package apse.ui.panel;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.state.Control;
import apse.ui.kit.Knob;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** One row of knobs, in groups under headings. */
final class KnobGroups extends GridPane {
    record Group(String heading, List<Control> controls) {
        static Group of(String heading, Control... controls) {
            return new Group(heading, List.of(controls));
        }
    }

    KnobGroups(List<Group> groups, double radius, Session session) {
        growing(styled(this, "knobs"));
        for (Group group : groups) {
            Label heading = label(group.heading(), "group-heading");
            heading.setMaxWidth(Double.MAX_VALUE);
            add(heading, getColumnConstraints().size(), 0, group.controls().size(), 1);
            for (Control control : group.controls()) {
                add(new Knob(control, radius, session), getColumnConstraints().size(), 1);
                ColumnConstraints column = new ColumnConstraints();
                column.setHgrow(Priority.ALWAYS);
                getColumnConstraints().add(column);
            }
        }
    }
}
