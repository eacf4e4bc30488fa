package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.column;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.noStop;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;
import static java.util.Objects.requireNonNull;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.state.Notice;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.panel.Conditions.Condition;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * The message line, or notification bar. Its height never changes: it shows the newest message, or help when there is none. The others
 * wait behind it, and {@link #list} has them all in full.
 */
public final class Banners extends VBox {
    private static final int REFRESH_MILLIS = 1000;
    private static final int MOST_LISTED = 50;
    private static final String RENDER = "render";
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private static final Map<Notice.Severity, Integer> SECONDS_SHOWN =
            Map.of(Notice.Severity.NEWS, 8, Notice.Severity.WARNING, 20);

    private final Workspace workspace;
    private final Session session;
    private final FileDialogs dialogs;
    private final Conditions conditions;

    /** By notice or by condition, the oldest first. */
    private final Map<Object, Node> standing = new LinkedHashMap<>();

    private final HelpLine help = new HelpLine();
    private final StackPane front = growing(new StackPane(help));
    private final Button all;
    private final VBox list = styled(column(), "message-list");

    public Banners(Workspace workspace, FileDialogs dialogs) {
        this(workspace, dialogs, () -> {});
    }

    /** {@code toggleList} shows {@link #list} somewhere, or hides it again. */
    public Banners(Workspace workspace, FileDialogs dialogs, Runnable toggleList) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        session = workspace.session();
        conditions = new Conditions(workspace);
        all = named(
                noStop(styled(button("", "Read all recent messages in full (F3)", toggleList), "flat", "small")),
                "messages");
        list.getChildren().add(label("No earlier messages.", "muted"));
        front.setMinSize(0, 0);
        front.setPrefWidth(0);
        getStyleClass().add("banners");
        getChildren().add(growing(row(front, all)));
        Fx.watch(
                this::render,
                session.notices().shown(),
                workspace.render().progress(),
                workspace.devices().listing(),
                session.midi().learning(),
                session.midiPorts().present(),
                session.comparison().blind());
        Fx.watchSlot(this::render, session);
        Fx.poll(this, this::render, REFRESH_MILLIS, session.transport());
    }

    /** Every message since the start, the newest first, with its whole text. */
    public Node list() {
        return list;
    }

    private void render() {
        Set<Object> current = new HashSet<>();
        for (Condition condition : conditions.now()) {
            // A condition that gets worse comes to the front again.
            Object key = List.of(condition.id(), condition.severity());
            current.add(key);
            Label banner = (Label) standing.computeIfAbsent(key, same -> conditionLabel(condition));
            banner.setText(condition.text());
            explained(banner, condition.text());
            mark(banner, condition.severity());
        }
        if (workspace.render().progress().get().isPresent()) {
            current.add(RENDER);
            standing.computeIfAbsent(RENDER, id -> new RenderRow(workspace.render()));
            ((RenderRow) requireNonNull(standing.get(RENDER))).update();
        }
        for (Notice notice : session.notices().shown().get()) {
            current.add(notice);
            standing.computeIfAbsent(notice, same -> noticeRow(notice));
        }
        standing.keySet().retainAll(current);
        Node newest = standing.values().stream().reduce(help, (older, newer) -> newer);
        help.setVisible(standing.isEmpty());
        List<Node> wanted = Stream.of(help, newest).distinct().toList();
        if (!front.getChildren().equals(wanted)) {
            front.getChildren().retainAll(help);
            front.getChildren().addAll(wanted.subList(1, wanted.size()));
        }
        all.setText(standing.size() > 1 ? (standing.size() - 1) + " more" : "Messages");
        mark(all, "in-use", standing.size() > 1);
    }

    private Node conditionLabel(Condition condition) {
        Label banner = named(label("", "banner"), condition.id());
        banner.setWrapText(true);
        banner.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
        keep(condition.severity(), condition.text());
        return banner;
    }

    private Node noticeRow(Notice notice) {
        if (notice.offer() == null && SECONDS_SHOWN.containsKey(notice.severity())) {
            // Not a JavaFX animation, which would keep the window awake all the while.
            CompletableFuture.delayedExecutor(SECONDS_SHOWN.get(notice.severity()), TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> session.notices().dismiss(notice));
        }
        keep(notice.severity(), notice.text());
        return new NoticeRow(notice, workspace, dialogs);
    }

    private void keep(Notice.Severity severity, String text) {
        Label time = unshrinkable(label(CLOCK.format(LocalTime.now(ZoneId.systemDefault())), "caption"));
        HBox entry = styled(row(time, prose(text)), "banner");
        mark(entry, severity);
        list.getChildren().removeIf(Label.class::isInstance);
        list.getChildren().add(0, entry);
        list.getChildren()
                .remove(
                        Math.min(MOST_LISTED, list.getChildren().size()),
                        list.getChildren().size());
    }
}
