package apse.app.play;

/** The public face of an ABX test: how far it is, and which button is down, but never what X is. */
public record BlindTest(int answered, int correct, Sample hearing) {
    /** Fixed beforehand: stopping at a lucky moment would make the p-value a lie. */
    public static final int TRIALS = 16;

    private static final double SIGNIFICANT = 0.05;

    public enum Sample {
        A,
        B,
        X
    }

    public boolean isFinished() {
        return answered == TRIALS;
    }

    /** The exact chance that guessing does at least this well. */
    public double pValue() {
        long ways = 1;
        long atLeastAsGood = 0;
        for (int wrong = 0; wrong <= answered - correct; wrong++) {
            atLeastAsGood += ways;
            ways = ways * (answered - wrong) / (wrong + 1);
        }
        return atLeastAsGood / Math.pow(2, answered);
    }

    public String verdict() {
        return pValue() < SIGNIFICANT
                ? "You can hear a difference: guessing would rarely score this well."
                : "No difference shown: guessing often scores this well. That does not prove there is none.";
    }
}
