package apse.ui;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.named;

import apse.app.Place;
import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.play.MidiControl;
import apse.app.play.MidiControl.Answer;
import apse.app.state.Binding;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.ui.kit.Fx;
import java.util.List;
import javafx.scene.layout.VBox;
import javafx.stage.WindowEvent;

/** All that the window may ask, in the middle of whatever it shows. */
final class Questions extends VBox {
    private final Session session;
    private final ClosingQuestion closing;
    private final List<Question> cards;

    Questions(Workspace workspace, Runnable enterStage) {
        session = workspace.session();
        closing = new ClosingQuestion(workspace);
        cards = List.of(backToStage(workspace.window(), enterStage), clash(), offeredBindings(), closing.card());
        getStyleClass().addAll("column", "questions");
        getChildren().addAll(cards);
        setPickOnBounds(false);
        setMinSize(0, 0);
    }

    void intercept(WindowEvent closeRequest) {
        closing.intercept(closeRequest);
    }

    /** For a question that was asked before the window showed. */
    void takeFocus() {
        cards.forEach(Question::takeFocus);
    }

    void declineAll() {
        cards.forEach(Question::decline);
    }

    private Question backToStage(Watched<WindowState> window, Runnable enterStage) {
        Runnable decline = () -> {
            window.update(old -> old.withStage(false));
            cards.get(0).close();
        };
        Question card = new Question(
                "back-to-stage",
                "Back to the stage?",
                decline,
                named(button("Not now", "", decline), "not-now"),
                named(
                        button("Go live on stage (Enter)", "", () -> {
                            session.sources().play(Feed.INPUT);
                            enterStage.run();
                        }),
                        "back-to-stage"));
        if (window.get().stage()) {
            card.ask(whereItEnded());
            Fx.watch(
                    () -> {
                        if (card.isVisible()) {
                            card.ask(whereItEnded());
                        }
                    },
                    session.setLists().place());
        }
        return card;
    }

    private String whereItEnded() {
        Place place = session.setLists().place().get();
        return "Apse was last in the stage view"
                + place.song(0)
                        .filter(song -> place.list() != null)
                        .map(song -> ", at “" + song.title() + "”, song " + place.position())
                        .orElse("")
                + ".";
    }

    private Question clash() {
        MidiControl midi = session.midi();
        Runnable cancel = () -> midi.answer(Answer.CANCEL);
        Question card = new Question(
                "clash",
                "Replace or add?",
                cancel,
                button("Cancel", "", cancel),
                named(button("Replace", "", () -> midi.answer(Answer.REPLACE)), "clash-replace"),
                named(button("Add", "", () -> midi.answer(Answer.ADD)), "clash-add"));
        Fx.watch(
                () -> midi.clash().get().map(Questions::describe).ifPresentOrElse(card::ask, card::close),
                midi.clash());
        return card;
    }

    private static String describe(MidiControl.Clash clash) {
        String learned = clash.learned().control().title();
        return clash.learned().describeController() + ", already works " + Binding.titlesOf(clash.rivals())
                + ". Replace gives it to " + learned + " alone. Add lets it work " + learned + " as well.";
    }

    private Question offeredBindings() {
        Watched<List<Binding>> offered = session.setLists().offeredBindings();
        Runnable decline = () -> offered.set(List.of());
        Runnable take = () -> {
            session.midi().adopt(offered.get());
            boolean deaf = session.midiPorts().chosen().isEmpty();
            session.notices()
                    .success("Took the MIDI bindings."
                            + (deaf ? " Now tick your controller in the settings (F2)." : ""));
            decline.run();
        };
        Question card = new Question(
                "bindings",
                "Take its MIDI bindings too?",
                decline,
                named(button("Take them", "", take), "take-bindings"),
                named(button("Keep mine", "", decline), "keep-bindings"));
        Fx.watch(
                () -> {
                    if (session.midi().bindings().get().containsAll(offered.get())) {
                        card.close();
                    } else {
                        card.ask("The set list comes with knobs and pedals for " + Binding.titlesOf(offered.get())
                                + ". They would replace yours for the same controls and controllers.");
                    }
                },
                offered);
        return card;
    }
}
