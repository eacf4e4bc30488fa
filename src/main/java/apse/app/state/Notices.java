package apse.app.state;

import apse.log.Log;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The few latest notices, oldest first. All of them also go to the {@link Log}. */
public final class Notices {
    private static final int MOST = 3;

    private final Watched<List<Notice>> shown = new Watched<>(List.of());
    private final Set<Notice> faults = ConcurrentHashMap.newKeySet();
    private final Consumer<Notice> listener;

    /** Also passes each notice to {@code listener}, on the thread that posts it. */
    public Notices(Consumer<Notice> listener) {
        this.listener = listener;
    }

    public Watched<List<Notice>> shown() {
        return shown;
    }

    /**
     * To be called as the musician tries something. If that works, running the result takes down the problems that
     * stood before, and none that came since. A fault of Apse's own stays until it is dismissed.
     */
    public Runnable attempt() {
        List<Notice> old = shown.get().stream()
                .filter(notice -> notice.severity() == Notice.Severity.PROBLEM && !isFault(notice))
                .toList();
        Set<Notice> same = Collections.newSetFromMap(new IdentityHashMap<>());
        same.addAll(old);
        return () -> shown.update(
                now -> now.stream().filter(notice -> !same.contains(notice)).toList());
    }

    /** Says that something has worked, which outdates the problems before it. */
    public void success(String text) {
        attempt().run();
        news(text);
    }

    public void news(String text) {
        post(new Notice(Notice.Severity.NEWS, text, null));
    }

    public void warning(String text) {
        post(new Notice(Notice.Severity.WARNING, text, null));
    }

    public void problem(String text) {
        post(new Notice(Notice.Severity.PROBLEM, text, null));
    }

    /** For a failure whose message already names the file and the cause. */
    public void problem(IOException failure) {
        problem(String.valueOf(failure.getMessage()));
    }

    /** For a fault of Apse's own, which no message was written for. */
    public void fault(Throwable fault) {
        fault("Something went wrong inside Apse: " + fault, fault);
    }

    /** Shows the text, and keeps the stack trace in the log. */
    public void fault(String text, Throwable fault) {
        Log.fault(text, fault);
        Notice notice = new Notice(Notice.Severity.PROBLEM, text, null);
        faults.retainAll(shown.get());
        faults.add(notice);
        show(notice);
    }

    /** Whether a notice that is shown tells of a fault of Apse's own. */
    public boolean isFault(Notice notice) {
        return faults.contains(notice);
    }

    public void post(Notice notice) {
        switch (notice.severity()) {
            case NEWS -> Log.info(notice.text());
            case WARNING -> Log.warning(notice.text());
            case PROBLEM -> Log.problem(notice.text());
        }
        show(notice);
    }

    private void show(Notice notice) {
        shown.update(old -> {
            List<Notice> next = new ArrayList<>(old);
            next.remove(notice);
            next.add(notice);
            return List.copyOf(next.subList(Math.max(0, next.size() - MOST), next.size()));
        });
        listener.accept(notice);
    }

    public void dismiss(Notice notice) {
        shown.update(old -> old.stream().filter(other -> !other.equals(notice)).toList());
    }
}
