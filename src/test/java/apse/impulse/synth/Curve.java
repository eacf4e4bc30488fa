package apse.impulse.synth;

/** A value over frequency, given every two octaves and straight between. */
record Curve(double at63, double at250, double at1k, double at4k, double at16k) {
    double at(double hertz) {
        double[] points = {at63, at250, at1k, at4k, at16k};
        double position = Math.max(0, Math.min(4, StrictMath.log(hertz / 62.5) / StrictMath.log(4)));
        int below = Math.min(3, (int) position);
        return points[below] + (position - below) * (points[below + 1] - points[below]);
    }

    /** The value, read as decibels, as an amplitude ratio. */
    double gainAt(double hertz) {
        return StrictMath.pow(10, at(hertz) / 20);
    }
}
