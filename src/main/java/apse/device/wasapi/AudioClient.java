package apse.device.wasapi;

import apse.device.com.BoundCall;
import apse.device.com.ComException;
import apse.device.com.ComObject;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.Ole32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.ptr.PointerByReference;
import java.util.Optional;

/**
 * An IAudioClient that is ready to start, and the search for the fastest way in which a device can be opened.
 *
 * @param period the frames that the device moves at a time
 * @param ring the frames that its buffer holds
 */
record AudioClient(ComObject com, WaveFormatEx format, Mode mode, int period, int ring) {
    static final GUID INTERFACE = new GUID("{1cb9ad4c-dbfa-4c32-b178-c2f568a703b2}");
    private static final GUID INTERFACE_2 = new GUID("{726778cd-f60a-4eda-82de-e47610cd78aa}");
    private static final GUID INTERFACE_3 = new GUID("{7ed4ee07-8e67-4cd4-8c1a-2b7a5987ad42}");

    private static final int INITIALIZE = 3;
    private static final int GET_BUFFER_SIZE = 4;
    private static final int GET_CURRENT_PADDING = 6;
    private static final int IS_FORMAT_SUPPORTED = 7;
    private static final int GET_MIX_FORMAT = 8;
    private static final int GET_DEVICE_PERIOD = 9;
    private static final int START = 10;
    private static final int STOP = 11;
    private static final int SET_EVENT_HANDLE = 13;
    private static final int GET_SERVICE = 14;
    private static final int SET_CLIENT_PROPERTIES = 16;
    private static final int GET_SHARED_MODE_ENGINE_PERIOD = 18;
    private static final int GET_CURRENT_SHARED_MODE_ENGINE_PERIOD = 19;
    private static final int INITIALIZE_SHARED_AUDIO_STREAM = 20;

    private static final int SHARED = 0;
    private static final int EXCLUSIVE = 1;
    private static final int EVENT_CALLBACK = 0x0004_0000;
    private static final int CONVERT_RATE = 0x8000_0000 | 0x0800_0000;
    private static final int BUFFER_SIZE_NOT_ALIGNED = 0x88890019;
    private static final int ENGINE_PERIODICITY_LOCKED = 0x88890028;

    /** AudioClientProperties that ask for the sound without Windows' noise suppression, gain control and effects. */
    private static final int[] RAW = {16, 0, 0, 1};

    /** Windows counts time in these. */
    private static final double TICKS_PER_SECOND = 1e7;

    /** A buffer's size costs no latency where it need not be filled, and a large one rides out a stall. */
    private static final long ROOMY_TICKS = 4_000_000;

    /** The ways to open a device, of which the earlier are faster. */
    enum Mode {
        SHARED_AT_SHORT_PERIOD,
        SHARED,
        /** The device takes or gives one whole buffer at each event. */
        EXCLUSIVE_BY_EVENT,
        EXCLUSIVE_POLLED
    }

    /** Makes a new client for one device. One that has failed to initialise cannot try again. */
    @FunctionalInterface
    interface Source {
        ComObject activate() throws ComException;
    }

    @FunctionalInterface
    private interface Attempt {
        AudioClient on(ComObject client) throws ComException;
    }

    /** Takes the shortest period on offer that is no shorter than {@code least}. */
    static AudioClient shared(Source source, int rate, int least) throws ComException {
        return first(
                source,
                client -> atShortPeriod(raw(client), rate, least),
                client -> atShortPeriod(client, rate, least),
                client -> atUsualPeriod(raw(client), rate),
                client -> atUsualPeriod(client, rate));
    }

    static AudioClient exclusive(Source source, WaveFormatEx own, int least) throws ComException {
        int[] period = {least};
        Attempt byEvent = client -> byEvent(client, exclusiveFormat(client, own), period);
        // The second try has the aligned size that the first has learned.
        return first(source, byEvent, byEvent, client -> polled(client, exclusiveFormat(client, own), least));
    }

    /** The last failure is the plainest way's, and so tells best what is wrong. */
    private static AudioClient first(Source source, Attempt... attempts) throws ComException {
        for (int tried = 1; ; tried++) {
            ComObject client = source.activate();
            try {
                return attempts[tried - 1].on(client);
            } catch (ComException e) {
                client.close();
                if (tried == attempts.length) {
                    throw e;
                }
            }
        }
    }

    private static ComObject raw(ComObject client) throws ComException {
        try (ComObject second = client.as(INTERFACE_2)) {
            second.require(SET_CLIENT_PROPERTIES, RAW.clone());
        }
        return client;
    }

    private static AudioClient atShortPeriod(ComObject client, int rate, int least) throws ComException {
        WaveFormatEx format = mixFormat(client);
        if (format.rate() != rate) {
            throw new ComException(Endpoint.UNSUPPORTED_FORMAT);
        }
        try (ComObject third = client.as(INTERFACE_3)) {
            int[] usual = {0};
            int[] step = {0};
            int[] shortest = {0};
            third.require(GET_SHARED_MODE_ENGINE_PERIOD, format.toBytes(), usual, step, shortest, new int[1]);
            int[] period = {shortest[0]};
            while (period[0] < least && step[0] > 0) {
                period[0] += step[0];
            }
            if (period[0] <= 0 || period[0] >= usual[0]) {
                // The usual way gives the same period, and a roomy buffer too.
                throw new ComException(Endpoint.UNSUPPORTED_FORMAT);
            }
            int result = third.call(INITIALIZE_SHARED_AUDIO_STREAM, EVENT_CALLBACK, period[0], format.toBytes(), null);
            if (result == ENGINE_PERIODICITY_LOCKED) {
                // Another program has chosen a short period, which is then the only one to be had.
                PointerByReference current = new PointerByReference();
                third.require(GET_CURRENT_SHARED_MODE_ENGINE_PERIOD, current, period);
                Ole32.INSTANCE.CoTaskMemFree(current.getValue());
                result = third.call(INITIALIZE_SHARED_AUDIO_STREAM, EVENT_CALLBACK, period[0], format.toBytes(), null);
            }
            ComException.check(result);
            return new AudioClient(client, format, Mode.SHARED_AT_SHORT_PERIOD, period[0], bufferSize(client));
        }
    }

    private static AudioClient atUsualPeriod(ComObject client, int rate) throws ComException {
        WaveFormatEx mix = mixFormat(client);
        WaveFormatEx format = mix.at(rate);
        int flags = EVENT_CALLBACK | (mix.rate() == rate ? 0 : CONVERT_RATE);
        client.require(INITIALIZE, SHARED, flags, ROOMY_TICKS, 0L, format.toBytes(), null);
        long[] usual = {0};
        client.require(GET_DEVICE_PERIOD, usual, new long[1]);
        return new AudioClient(client, format, Mode.SHARED, frames(usual[0], rate), bufferSize(client));
    }

    private static AudioClient byEvent(ComObject client, WaveFormatEx format, int[] period) throws ComException {
        long ticks = exclusiveTicks(client, period[0], format.rate());
        int result = client.call(INITIALIZE, EXCLUSIVE, EVENT_CALLBACK, ticks, ticks, format.toBytes(), null);
        if (result == BUFFER_SIZE_NOT_ALIGNED) {
            period[0] = bufferSize(client);
        }
        ComException.check(result);
        int frames = bufferSize(client);
        return new AudioClient(client, format, Mode.EXCLUSIVE_BY_EVENT, frames, frames);
    }

    private static AudioClient polled(ComObject client, WaveFormatEx format, int least) throws ComException {
        long ticks = exclusiveTicks(client, least, format.rate());
        client.require(INITIALIZE, EXCLUSIVE, 0, ROOMY_TICKS, ticks, format.toBytes(), null);
        return new AudioClient(client, format, Mode.EXCLUSIVE_POLLED, frames(ticks, format.rate()), bufferSize(client));
    }

    private static long exclusiveTicks(ComObject client, int least, int rate) throws ComException {
        long[] shortest = {0};
        client.require(GET_DEVICE_PERIOD, new long[1], shortest);
        return Math.max(shortest[0], Math.round(TICKS_PER_SECOND * least / rate));
    }

    private static WaveFormatEx exclusiveFormat(ComObject client, WaveFormatEx own) throws ComException {
        int result = Endpoint.UNSUPPORTED_FORMAT;
        for (WaveFormatEx format : own.variants()) {
            result = client.call(IS_FORMAT_SUPPORTED, EXCLUSIVE, format.toBytes(), null);
            if (result == 0) {
                return format;
            }
        }
        throw new ComException(result < 0 ? result : Endpoint.UNSUPPORTED_FORMAT);
    }

    private static WaveFormatEx mixFormat(ComObject client) throws ComException {
        Pointer wave = client.pointerFrom(GET_MIX_FORMAT);
        Optional<WaveFormatEx> format = WaveFormatEx.read(wave);
        Ole32.INSTANCE.CoTaskMemFree(wave);
        return format.orElseThrow(() -> new ComException(Endpoint.UNSUPPORTED_FORMAT));
    }

    private static int bufferSize(ComObject client) throws ComException {
        int[] frames = {0};
        client.require(GET_BUFFER_SIZE, frames);
        return frames[0];
    }

    private static int frames(long ticks, int rate) {
        return (int) Math.round(ticks / TICKS_PER_SECOND * rate);
    }

    boolean movesWholeBuffers() {
        return mode == Mode.EXCLUSIVE_BY_EVENT;
    }

    ComObject service(GUID face) throws ComException {
        return com.objectFrom(GET_SERVICE, face);
    }

    /** The call that puts the number of frames in the buffer at this address. */
    BoundCall padding(long answer) {
        return com.bind(GET_CURRENT_PADDING, answer);
    }

    void signal(HANDLE event) throws ComException {
        if (mode != Mode.EXCLUSIVE_POLLED) {
            com.require(SET_EVENT_HANDLE, event);
        }
    }

    void start() throws ComException {
        com.require(START);
    }

    void close() {
        com.call(STOP);
        com.close();
    }
}
