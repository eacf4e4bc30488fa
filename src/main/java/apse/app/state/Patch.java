package apse.app.state;

import apse.audiofile.AudioLocation;
import apse.effect.WetEffects;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import apse.impulse.Shape;
import apse.impulse.tail.RoomFacts;
import org.jspecify.annotations.Nullable;

/** What a slot holds: an impulse response, how it is prepared, the engine that plays it, and what follows that. */
public record Patch(AudioLocation impulse, Recipe recipe, EngineSpec engine, WetEffects effects) {
    public Patch(AudioLocation impulse, Recipe recipe, EngineSpec engine) {
        this(impulse, recipe, engine, WetEffects.NONE);
    }

    public static Patch of(AudioLocation impulse) {
        return new Patch(impulse, Recipe.DEFAULT, EngineSpec.of(Engine.NON_UNIFORM));
    }

    /** The same sound from a file that has moved. */
    public Patch movedTo(AudioLocation location) {
        return new Patch(location, recipe, engine, effects);
    }

    /** Another impulse response: the tone stays, and what only fits the old file goes. */
    public Patch withImpulse(AudioLocation location) {
        if (location.equals(impulse)) {
            return this;
        }
        return movedTo(location)
                .uncut()
                .resting(Control.TURN)
                .withLayout(null)
                .withLevel(recipe.level() == Recipe.Level.CAPPED ? Recipe.Level.MATCHED : recipe.level());
    }

    /** As a response starts when it is picked: without its hiss, and if it is a room, without its direct sound. */
    public Patch asPicked(RoomFacts room) {
        Patch cleaned = Control.CLEAN_TAIL.set(this, room.hasFloor() ? 1 : 0);
        return room.isSpace() ? Control.DIRECT.set(cleaned, 0) : cleaned.resting(Control.DIRECT, Control.EARLY);
    }

    Patch uncut() {
        return resting(Control.START, Control.END, Control.START_TIME, Control.END_TIME);
    }

    private Patch resting(Control... controls) {
        Patch patch = this;
        for (Control control : controls) {
            patch = control.set(patch, control.initial());
        }
        return patch;
    }

    /** Whether the two differ in nothing but engine and level. */
    public boolean soundsLike(Patch other) {
        return impulse.equals(other.impulse)
                && withLevel(other.recipe.level()).recipe.equals(other.recipe);
    }

    public Patch withRecipe(Recipe next) {
        return new Patch(impulse, next, engine, effects);
    }

    public Patch withEngine(Engine next) {
        return new Patch(impulse, recipe, new EngineSpec(next, engine.partition()), effects);
    }

    public Patch withPartition(int frames) {
        return new Patch(impulse, recipe, new EngineSpec(engine.engine(), frames), effects);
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
        return new Patch(impulse, recipe, engine, next);
    }

    /** With every control of the sound at rest. */
    public Patch unshaped() {
        return withShape(Shape.NEUTRAL).withTurn(0).withEffects(WetEffects.NONE);
    }
}
