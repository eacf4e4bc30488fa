package apse.app.state;

/** One line for the player about each control. */
final class ControlHelp {
    private ControlHelp() {}

    static String of(Control control) {
        return switch (control) {
            case MIX -> "From your sound alone (0 %) to the room alone (100 %)";
            case INPUT_GAIN -> "The level going in";
            case OUTPUT_GAIN -> "The level going out";
            case TURN -> "The way you face in the room";
            case START -> "Cuts the beginning of the response, as a share of its length";
            case START_TIME -> "Cuts the beginning of the response";
            case END -> "Cuts the end of the response, as a share of its length";
            case END_TIME -> "Cuts the end of the response, as a gate does";
            case ATTACK -> "Fades the response in, for a swell";
            case DECAY -> "Fades the response out sooner. Works on any response, not only on rooms";
            case SIZE -> "Makes the whole room smaller or larger, and its resonances higher or lower";
            case REVERSE -> "Plays the response backwards";
            case PRE_DELAY -> "A gap between your sound and the room's answer";
            case LOW_CUT -> "Takes bass out of the wet sound";
            case HIGH_CUT -> "Takes treble out of the wet sound";
            case WIDTH -> "From mono (0 %) to wider than recorded";
            case BYPASS -> "Lets your sound through untouched, while the tail rings out";
            case SLOT_B -> "Switches between the two sounds that you compare";
            case DECAY_TIME -> "How long the room rings. Reset it for the room's own time";
            case BASS_DECAY ->
                "How long the bass rings, below about 250 Hz, as a share of Decay. For less bass, use Low cut";
            case TREBLE_DECAY ->
                "How long the treble rings, above about 4 kHz, as a share of Decay. For less treble, use High cut";
            case CLEAN_TAIL -> "Replaces the recording's hiss with the room's own decay";
            case FLATTEN -> "Takes the colour out of the response, so that every note sounds about as loud";
            case PRE_DELAY_NOTE -> "Sets the pre-delay to a note value at the tempo";
            case TEMPO -> "The tempo for Sync. Tap it, or send MIDI clock";
            case MOTION -> "Lets the wet sound drift gently in pitch, which softens held notes";
            case MOTION_RATE -> "How fast Motion drifts";
            case DUCK -> "Lowers the wet sound while you play, and lets it bloom in the gaps";
            case FREEZE -> "Holds what is ringing while you play on";
            case GO_LIVE -> "Plays your instrument through the effect";
            case RECORD -> "Records the output to a WAV file";
            case NEXT -> "The next song of the set list, or the next preset";
            case PREVIOUS -> "The previous song of the set list, or the previous preset";
            case PANIC -> "Silences every tail at once";
            case GRAB -> "Turns what you have just played into the impulse response";
            case TAP -> "Sets the tempo from your taps";
            case DIRECT ->
                "What came straight from the loudspeaker when the room was recorded. It would double your dry sound";
            case EARLY -> "The first reflections, before they merge into the tail";
            case INPUT_TRIM -> "Matches your instrument's level. It comes on top of Input, and no preset changes it";
            case MASTER -> "The level of all that Apse plays. It comes on top of Output, and no preset changes it";
            case NO_DRY ->
                "For a mixer's aux send: only the wet sound leaves. Wet / dry sets its level, and Bypass is silent";
            case LOCK_MIX -> "Keeps Wet / dry where it is when the preset or song changes";
            case SHIMMER -> "Feeds the wet sound back into the room at another pitch, so that the tail climbs";
            case SHIMMER_INTERVAL -> "How far Shimmer shifts the pitch, in semitones: 12 is an octave and 7 a fifth";
            case BLEND -> "From the first room alone (0 %) to the second (100 %)";
            case IN_SERIES -> "Sends the first room through the second, as a cabinet standing in a hall";
            case EXPRESSION -> "Moves whatever the preset that plays has given to the expression pedal";
        };
    }
}
