package apse.app.store;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The groups of the factory presets, in the manual's order. */
public enum PresetGroup {
    SHORT("Short rooms", "Small room", "Drum booth", "Slapback room", "Warm chamber", "Gated drums"),
    HALLS("Halls and churches", "Piano hall", "String hall", "Chapel", "Cathedral"),
    LONG("Longer than any room", "Cistern", "Glass cathedral", "Slow swell", "Endless nave"),
    DUCKED("Room for the melody", "Hall in the gaps", "Vocal plate"),
    IN_TIME("In time with the music", "Hall on the beat", "Dub spring"),
    PLATES("Plates and springs", "Drifting plate", "Backwards plate", "Surf spring"),
    SHIMMER("Tails that climb or sink", "Rising nave", "Fifths in the hall", "Undertow", "Starlight plate"),
    TWO_ROOMS("Two rooms at once", "Room to cathedral", "Spring in a hall", "Leaves in the nave", "Plate under a halo"),
    TEXTURES("Textures in any key", "Wind in the leaves", "Deep forest", "Paper rain", "Unfolding paper"),
    /** What someone has put into the factory's folder. */
    OTHERS("Others");

    public static final Comparator<Preset> ORDER = Comparator.comparing(PresetGroup::of)
            .thenComparingInt(preset -> of(preset).names.indexOf(preset.name()));

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> names;

    PresetGroup(String title, String... names) {
        this.title = title;
        this.names = List.of(names);
    }

    public static PresetGroup of(Preset factoryPreset) {
        return Stream.of(values())
                .filter(group -> group.names.contains(factoryPreset.name()))
                .findFirst()
                .orElse(OTHERS);
    }

    public String title() {
        return title;
    }
}
