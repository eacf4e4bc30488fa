package apse.impulse.capture;

import java.util.List;

/**
 * A captured response, ready to be saved.
 *
 * @param channels one if the inputs were identical or only one of them heard anything
 * @param warnings what may have spoilt it, each with advice
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are shared, never compared.
public record Take(float[][] channels, int rate, List<String> warnings) {}
