package apse.device;

import java.util.List;

/**
 * One direction of a sound card, or of a program on a sound server.
 *
 * @param model the maker's name for it where the name does not show that, or else empty
 * @param channelNames one for each channel, or none if they only have numbers
 */
public record Device(String name, int channels, String model, List<String> channelNames) {
    public Device {
        channelNames = List.copyOf(channelNames);
    }

    public Device(String name, int channels) {
        this(name, channels, "", List.of());
    }

    /** The name, after the model if there is one. */
    public String title() {
        return model.isEmpty() ? name : model + " · " + name;
    }
}
