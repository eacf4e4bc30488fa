package apse.device.wasapi;

import apse.device.com.ComException;
import apse.device.com.ComObject;
import apse.device.pacing.Line;
import apse.device.stream.NativeSamples;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Guid.GUID;
import java.util.function.LongSupplier;

/** What an input and an output have in common. After a failure a line stands still, and keeps the cause. */
abstract sealed class WasapiLine implements Line permits CaptureLine, RenderLine {
    /** The places of the same two methods in IAudioCaptureClient and IAudioRenderClient. */
    static final int GET_BUFFER = 3;

    static final int RELEASE_BUFFER = 4;

    final AudioClient client;
    final ComObject service;
    final FrameQueue queue = new FrameQueue();
    final int channels;
    final int leftChannel;
    final int rightChannel;
    final NativeSamples samples;
    final DeviceClock clock;

    /** Where the device's calls put their answers: an address, a count of frames, and flags. */
    private final Memory answers = new Memory(16);

    final long dataAt = Pointer.nativeValue(answers);
    final long framesAt = dataAt + 8;
    final long flagsAt = dataAt + 12;

    private volatile int failure;
    private boolean gap;

    WasapiLine(AudioClient client, GUID face, int firstChannel, int channelCount, LongSupplier nanos)
            throws ComException {
        this.client = client;
        service = client.service(face);
        channels = client.format().channels();
        leftChannel = firstChannel;
        rightChannel = firstChannel + channelCount - 1;
        samples = new NativeSamples(client.format().sampleType(), BLOCK * channels);
        clock = new DeviceClock(nanos, client.format().rate(), client.period());
    }

    /** The device has set its event. */
    abstract void signalled();

    void start() throws ComException {
        client.start();
    }

    @Override
    public int capacity() {
        return FrameQueue.CAPACITY;
    }

    @Override
    public void flush() {
        queue.clear();
    }

    final void noteGap() {
        gap = true;
        clock.catchUp();
    }

    @Override
    public boolean takeGap() {
        boolean was = gap;
        gap = false;
        return was;
    }

    final boolean succeeds(int result) {
        if (result < 0 && failure == 0) {
            failure = result;
        }
        return result >= 0;
    }

    /** The first HRESULT that was an error, or 0. For any thread. */
    final int failure() {
        return failure;
    }
}
