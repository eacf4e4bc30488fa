package apse.effect.freeze;

/** A steady sine wave, with its amplitude on each side and the phase by which the right side leads. */
record Partial(double hertz, double left, double right, double lead) {
    double power() {
        return (left * left + right * right) / 2;
    }
}
