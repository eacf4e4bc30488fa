package apse.audiofile;

import java.util.List;

/**
 * A whole file in memory.
 *
 * @param channels samples as stored, with full scale at 1; a float file may exceed that or hold NaN
 * @param warnings one line for each fault that was worked around, in the form of {@link AudioFileException}
 */
public record AudioClip(float[][] channels, double rate, AudioInfo info, List<String> warnings) {}
