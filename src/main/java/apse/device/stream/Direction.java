package apse.device.stream;

/** Which way sound goes through a device. */
public enum Direction {
    INPUT("input"),
    OUTPUT("output");

    private final String noun;

    Direction(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    /** How a message about a device begins. */
    public String label(String device) {
        return "The " + noun + " \"" + device + "\"";
    }
}
