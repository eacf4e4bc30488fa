package apse.app.library;

import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;

/**
 * One impulse response. A left and right pair, or four mono files, is one entry.
 *
 * @param location the file to load; for a set, one of its members
 * @param title the file's name without its extension, and for a set, without the side
 * @param position the title without the words for type and rate, so that recordings of one spot share it
 * @param type such as "Stereo" or "B-format", from names and header alone; loading decides the layout
 * @param info the header; for a set, with all its channels and its longest length
 */
public record Entry(AudioLocation location, String title, String position, String type, AudioInfo info) {}
