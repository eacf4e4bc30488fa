/** AAC in MP4 and QuickTime files. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.mp4;

import org.jspecify.annotations.NullMarked;
