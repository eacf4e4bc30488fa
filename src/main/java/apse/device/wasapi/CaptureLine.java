package apse.device.wasapi;

import apse.device.InputChannels;
import apse.device.com.BoundCall;
import apse.device.com.ComException;
import apse.device.stream.NativeMemory;
import com.sun.jna.platform.win32.Guid.GUID;
import java.util.function.LongSupplier;

/** An input, which Windows delivers in packets that have to be taken whole. */
final class CaptureLine extends WasapiLine {
    private static final GUID CAPTURE_CLIENT = new GUID("{c8adbd64-e71e-48a0-a4de-185c395cd317}");
    private static final int FLAG_DISCONTINUITY = 1;
    private static final int FLAG_SILENT = 2;

    /** What exclusive mode says when no packet is ready. */
    private static final int BUFFER_ERROR = 0x88890018;

    private final BoundCall getBuffer;
    private final BoundCall releaseBuffer;

    CaptureLine(AudioClient client, InputChannels chosen, LongSupplier nanos) throws ComException {
        super(client, CAPTURE_CLIENT, chosen.first(), chosen.count(), nanos);
        getBuffer = service.bind(GET_BUFFER, dataAt, framesAt, flagsAt, 0, 0);
        releaseBuffer = service.bind(RELEASE_BUFFER, 0);
    }

    @Override
    void signalled() {
        if (client.movesWholeBuffers()) {
            takePacket();
        }
    }

    @Override
    public int available() {
        boolean more = !client.movesWholeBuffers();
        while (more && queue.size() < capacity()) {
            more = takePacket();
        }
        return queue.size();
    }

    @Override
    public int transfer(float[] left, float[] right, int frames) {
        return queue.take(left, right, frames);
    }

    private boolean takePacket() {
        int result = getBuffer.run();
        int frames = NativeMemory.ALL.getInt(framesAt);
        if (result == BUFFER_ERROR || !succeeds(result) || result != 0 || frames == 0) {
            return false;
        }
        int flags = NativeMemory.ALL.getInt(flagsAt);
        // In exclusive mode the flag is up to the driver.
        boolean skipped = client.movesWholeBuffers() && clock.isBehindAfter(frames);
        if (skipped || (flags & FLAG_DISCONTINUITY) != 0) {
            noteGap();
        }
        boolean silent = (flags & FLAG_SILENT) != 0;
        long data = NativeMemory.ALL.getLong(dataAt);
        for (int done = 0; done < frames; done += BLOCK) {
            int count = Math.min(BLOCK, frames - done);
            if (silent) {
                samples.silence();
            } else {
                samples.read(data, done * channels, count * channels);
            }
            for (int at = 0; at < count * channels; at += channels) {
                queue.add(samples.get(at + leftChannel), samples.get(at + rightChannel));
            }
        }
        return succeeds(releaseBuffer.with(1, frames).run());
    }
}
