package apse.app.state;

import apse.audiofile.AudioLocation;
import apse.effect.WetEffects;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import apse.impulse.Shape;
import apse.impulse.tail.RoomFacts;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a slot holds: an impulse response, how it is prepared, the engine that plays it, and what follows that. There may
 * be a second room too. Methods that name no {@link Room} are about the first.
 */
public record Patch(
        AudioLocation impulse,
        Recipe recipe,
        EngineSpec engine,
        WetEffects effects,
        @Nullable SecondRoom second) {
    public Patch(AudioLocation impulse, Recipe recipe, EngineSpec engine, WetEffects effects) {
        this(impulse, recipe, engine, effects, null);
    }

    public Patch(AudioLocation impulse, Recipe recipe, EngineSpec engine) {
        this(impulse, recipe, engine, WetEffects.NONE);
    }

    public static Patch of(AudioLocation impulse) {
        return new Patch(impulse, Recipe.DEFAULT, EngineSpec.of(Engine.NON_UNIFORM));
    }

    /** The same sound from a file that has moved. */
    public Patch movedTo(AudioLocation location) {
        return new Patch(location, recipe, engine, effects, second);
    }

    /** The rooms that it holds. */
    public List<Room> rooms() {
        return second == null ? List.of(Room.FIRST) : List.of(Room.FIRST, Room.SECOND);
    }

    /** The file of each room. */
    public List<AudioLocation> impulses() {
        return second == null ? List.of(impulse) : List.of(impulse, second.impulse());
    }

    /** The file of a room, if it has that room. */
    public Optional<AudioLocation> impulseOf(Room room) {
        return impulses().stream().skip(room.ordinal()).findFirst();
    }

    /** The same sound with each room's file where {@code move} says. */
    public Patch moved(UnaryOperator<AudioLocation> move) {
        return movedTo(move.apply(impulse))
                .withSecond(second == null ? null : second.withResponse(move.apply(second.impulse()), second.recipe()));
    }

    /** The same sound, where a plain file of either room has got another name. */
    public Patch renamed(Path from, Path to) {
        return moved(location -> location.file().equals(from) ? AudioLocation.of(to) : location);
    }

    /** A patch whose first room is this one. A second room that has yet to be chosen starts with its controls at rest. */
    public Patch seenFrom(Room room) {
        if (room == Room.FIRST) {
            return this;
        }
        return second == null
                ? Control.TEMPO.set(new Patch(impulse, Recipe.DEFAULT, engine, effects), Control.TEMPO.get(this))
                : new Patch(second.impulse(), second.recipe(), engine, effects);
    }

    /** Makes to one room a change that is written for the first. It adds the second room if there is none. */
    public Patch changed(Room room, UnaryOperator<Patch> change) {
        Patch seen = change.apply(seenFrom(room));
        if (room == Room.FIRST) {
            return seen.second == null ? seen : Control.TEMPO.set(seen, Control.TEMPO.get(seen));
        }
        SecondRoom next = second == null
                ? new SecondRoom(seen.impulse, seen.recipe, false, Control.BLEND.initial() / 100)
                : second.withResponse(seen.impulse, seen.recipe);
        return Control.TEMPO.set(new Patch(impulse, recipe, seen.engine, seen.effects, next), Control.TEMPO.get(seen));
    }

    public Patch withSecond(@Nullable SecondRoom next) {
        return new Patch(impulse, recipe, engine, effects, next);
    }

    /** With the two rooms in each other's place. Side by side they sound as before. */
    public Patch swapped() {
        if (second == null) {
            return this;
        }
        double blend = second.inSeries() ? second.blend() : 1 - second.blend();
        Patch swapped =
                new Patch(second.impulse(), second.recipe(), engine, effects, second.withResponse(impulse, recipe));
        return Control.BLEND.set(swapped, 100 * blend);
    }

    /** Another impulse response: the tone stays, and what only fits the old file goes. */
    public Patch withImpulse(AudioLocation location) {
        if (location.equals(impulse)) {
            return this;
        }
        return movedTo(location)
                .uncut()
                .withDefaults(Control.TURN)
                .withLayout(null)
                .withLevel(recipe.level() == Recipe.Level.CAPPED ? Recipe.Level.MATCHED : recipe.level());
    }

    /** As a response starts when it is picked: without its hiss, and if it is a room, without its direct sound. */
    public Patch asPicked(RoomFacts room) {
        Patch cleaned = Control.CLEAN_TAIL.set(this, room.hasFloor() ? 1 : 0);
        return room.isSpace() ? Control.DIRECT.set(cleaned, 0) : cleaned.withDefaults(Control.DIRECT, Control.EARLY);
    }

    Patch uncut() {
        return withDefaults(Control.START, Control.END, Control.START_TIME, Control.END_TIME);
    }

    private Patch withDefaults(Control... controls) {
        Patch patch = this;
        for (Control control : controls) {
            patch = control.set(patch, control.initial());
        }
        return patch;
    }

    /** Whether the two differ in nothing but engine and level. */
    public boolean soundsLike(Patch other) {
        return impulse.equals(other.impulse)
                && Objects.equals(second, other.second)
                && withLevel(other.recipe.level()).recipe.equals(other.recipe);
    }

    public Patch withRecipe(Recipe next) {
        return new Patch(impulse, next, engine, effects, second);
    }

    public Patch withEngine(Engine next) {
        return new Patch(impulse, recipe, new EngineSpec(next, engine.partition()), effects, second);
    }

    public Patch withPartition(int frames) {
        return new Patch(impulse, recipe, new EngineSpec(engine.engine(), frames), effects, second);
    }

    public Patch withLayout(@Nullable Layout layout) {
        return withRecipe(new Recipe(layout, recipe.turnDegrees(), recipe.leadIn(), recipe.level(), recipe.shape()));
    }

    public Patch withTurn(double degrees) {
        return withRecipe(new Recipe(recipe.layout(), degrees, recipe.leadIn(), recipe.level(), recipe.shape()));
    }

    public Patch withLeadIn(Recipe.LeadIn leadIn) {
        return withRecipe(new Recipe(recipe.layout(), recipe.turnDegrees(), leadIn, recipe.level(), recipe.shape()));
    }

    public Patch withLevel(Recipe.Level level) {
        return withRecipe(new Recipe(recipe.layout(), recipe.turnDegrees(), recipe.leadIn(), level, recipe.shape()));
    }

    public Patch withShape(Shape shape) {
        return withRecipe(new Recipe(recipe.layout(), recipe.turnDegrees(), recipe.leadIn(), recipe.level(), shape));
    }

    public Patch withEffects(WetEffects next) {
        return new Patch(impulse, recipe, engine, next, second);
    }

    /** With every control of the sound at rest. */
    public Patch unshaped() {
        return withShape(Shape.NEUTRAL).withTurn(0).withEffects(WetEffects.NONE);
    }
}
