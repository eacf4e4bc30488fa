package apse.device.wasapi;

import apse.device.OutputChannels;
import apse.device.com.BoundCall;
import apse.device.com.ComException;
import apse.device.stream.NativeMemory;
import com.sun.jna.platform.win32.Guid.GUID;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** An output. What the device has no room for yet waits in the queue. */
final class RenderLine extends WasapiLine {
    private static final GUID RENDER_CLIENT = new GUID("{f294acfc-3146-4483-a7bf-addca7c260e2}");

    private final BoundCall getPadding;
    private final BoundCall getBuffer;
    private final BoundCall releaseBuffer;
    private final float[] left = new float[BLOCK];
    private final float[] right = new float[BLOCK];

    /** The frames in the device's buffer when it was last asked, and those written since. */
    private int padding;

    RenderLine(AudioClient client, OutputChannels chosen, LongSupplier nanos) throws ComException {
        super(client, RENDER_CLIENT, chosen.first(), chosen.count(), nanos);
        getPadding = client.padding(framesAt);
        getBuffer = service.bind(GET_BUFFER, 0, dataAt);
        releaseBuffer = service.bind(RELEASE_BUFFER, 0, 0);
    }

    @Override
    void start() throws ComException {
        // A device that takes whole buffers plays its first before it asks for one.
        if (client.movesWholeBuffers()) {
            write(client.ring());
        }
        super.start();
    }

    @Override
    void signalled() {
        if (client.movesWholeBuffers()) {
            if (clock.isBehindAfter(client.ring()) || queue.size() < client.ring()) {
                noteGap();
            }
            write(client.ring());
        }
    }

    @Override
    public int available() {
        if (!client.movesWholeBuffers() && succeeds(getPadding.run())) {
            int unplayed = NativeMemory.ALL.getInt(framesAt);
            judge(padding - unplayed, unplayed);
            padding = unplayed;
            topUp();
        }
        return Math.max(0, capacity() - queue.size() - padding);
    }

    @Override
    public int transfer(float[] fromLeft, float[] fromRight, int frames) {
        for (int i = 0; i < frames; i++) {
            queue.add(fromLeft[i], fromRight[i]);
        }
        if (!client.movesWholeBuffers()) {
            topUp();
        }
        return frames;
    }

    /** An empty buffer is no gap yet if the device has had all that it asked for. */
    private void judge(int played, int unplayed) {
        boolean behind = clock.isBehindAfter(played);
        if (unplayed == 0 && (behind || played % client.period() != 0)) {
            noteGap();
        }
    }

    private void topUp() {
        int frames = Math.min(queue.size(), client.ring() - padding);
        if (frames > 0) {
            write(frames);
            padding += frames;
        }
    }

    /** What the queue lacks is silence. */
    private void write(int frames) {
        if (!succeeds(getBuffer.with(1, frames).run())) {
            return;
        }
        long data = NativeMemory.ALL.getLong(dataAt);
        for (int done = 0; done < frames; done += BLOCK) {
            int count = Math.min(BLOCK, frames - done);
            int present = queue.take(left, right, count);
            Arrays.fill(left, present, count, 0);
            Arrays.fill(right, present, count, 0);
            encode(count);
            samples.write(data, done * channels, count * channels);
        }
        succeeds(releaseBuffer.with(1, frames).run());
    }

    private void encode(int count) {
        for (int i = 0, at = 0; i < count; i++, at += channels) {
            if (leftChannel == rightChannel) {
                samples.put(at + leftChannel, (left[i] + right[i]) / 2);
            } else {
                samples.put(at + leftChannel, left[i]);
                samples.put(at + rightChannel, right[i]);
            }
        }
    }
}
