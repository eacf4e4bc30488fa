package apse.device.asio;

import apse.audiofile.FileProblems;
import apse.device.com.BoundCall;
import apse.device.com.ComException;
import apse.device.com.ComObject;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Rates;
import apse.device.stream.SampleType;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.User32;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The methods of a driver's IASIO interface. Only the thread that loaded the driver may call them. */
final class Asio implements AutoCloseable {
    private static final int INIT = 3;
    private static final int GET_ERROR_MESSAGE = 6;
    private static final int START = 7;
    private static final int STOP = 8;
    private static final int GET_CHANNELS = 9;
    private static final int GET_LATENCIES = 10;
    private static final int GET_BUFFER_SIZE = 11;
    private static final int CAN_SAMPLE_RATE = 12;
    private static final int GET_SAMPLE_RATE = 13;
    private static final int SET_SAMPLE_RATE = 14;
    private static final int GET_CHANNEL_INFO = 18;
    private static final int CREATE_BUFFERS = 19;
    private static final int DISPOSE_BUFFERS = 20;
    private static final int CONTROL_PANEL = 21;
    private static final int OUTPUT_READY = 23;

    private static final int OK = 0;
    private static final int SUCCESS = 0x3f4847a0;
    private static final int HARDWARE_MALFUNCTION = -999;
    private static final int NO_CLOCK = -995;

    /** Drivers overrun the 32 and 124 bytes that the interface gives to a name and a message. */
    private static final int TEXT_ROOM = 1024;

    private static final int MOST_CHANNELS = 1024;
    private static final int CHANNEL_TYPE_AT = 16;
    private static final int CHANNEL_NAME_AT = 20;
    private static final int BUFFER_INFO_BYTES = 24;
    private static final int BUFFER_HALVES_AT = 8;

    /** One channel of the interface, with ASIO's code for its sample type. */
    record Channel(Direction direction, int number, String name, int type) {}

    /** The addresses of the two buffers of a channel, which the driver and Apse fill by turns. */
    record Halves(Channel channel, long first, long second) {}

    private final InstalledDriver installed;
    private final ComObject driver;

    /** Some drivers go on using the table that they were given. */
    private @Nullable Memory bufferTable;

    private boolean started;

    private Asio(InstalledDriver installed, ComObject driver) {
        this.installed = installed;
        this.driver = driver;
    }

    static Asio load(InstalledDriver installed) throws DeviceException {
        Asio asio;
        try {
            // A driver's class ID is also the ID of its interface.
            GUID id = new GUID(installed.classId());
            asio = new Asio(installed, ComObject.create(id, id));
            asio.driver.pinLibrary();
        } catch (ComException e) {
            throw new DeviceException(installed.label() + " cannot be loaded (" + e.getMessage()
                    + "). Plug its interface in, or install the 64-bit driver again");
        }
        if (asio.driver.call(INIT, User32.INSTANCE.GetDesktopWindow()) == 0) {
            try (asio) {
                throw asio.refusal("cannot be opened", OK);
            }
        }
        return asio;
    }

    /** Returns nothing for the one-bit DSD types. */
    static Optional<SampleType> sampleType(int code) {
        ByteOrder order = code < 16 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return Optional.ofNullable(
                switch (code) {
                    case 0, 16 -> SampleType.integer(2, 16, order);
                    case 1, 17 -> SampleType.integer(3, 24, order);
                    case 2, 18 -> SampleType.integer(4, 32, order);
                    case 3, 19 -> SampleType.floating(4, order);
                    case 4, 20 -> SampleType.floating(8, order);
                    case 8, 24 -> SampleType.integer(4, 16, order);
                    case 9, 25 -> SampleType.integer(4, 18, order);
                    case 10, 26 -> SampleType.integer(4, 20, order);
                    case 11, 27 -> SampleType.integer(4, 24, order);
                    default -> null;
                });
    }

    List<Channel> channels(Direction direction) throws DeviceException {
        int[] inputs = {0};
        int[] outputs = {0};
        require("does not list its channels", GET_CHANNELS, inputs, outputs);
        List<Channel> channels = new ArrayList<>();
        int count = Math.min(MOST_CHANNELS, direction == Direction.INPUT ? inputs[0] : outputs[0]);
        for (int number = 0; number < count; number++) {
            channels.add(channel(direction, number));
        }
        return channels;
    }

    private Channel channel(Direction direction, int number) throws DeviceException {
        try (Memory info = new Memory(TEXT_ROOM)) {
            info.clear();
            info.setInt(0, number);
            info.setInt(4, direction == Direction.INPUT ? 1 : 0);
            require("does not describe its channels", GET_CHANNEL_INFO, info);
            return new Channel(direction, number, text(info, CHANNEL_NAME_AT), info.getInt(CHANNEL_TYPE_AT));
        }
    }

    /** In hertz, or 0 if the driver does not know. */
    int rate() {
        double[] rate = {0};
        return succeeds(GET_SAMPLE_RATE, rate) ? Rates.standard(rate[0]) : 0;
    }

    boolean tryRate(int rate) {
        return succeeds(CAN_SAMPLE_RATE, (double) rate) && succeeds(SET_SAMPLE_RATE, (double) rate);
    }

    BufferRange bufferRange() throws DeviceException {
        int[][] sizes = new int[4][1];
        require("does not tell its buffer sizes", GET_BUFFER_SIZE, sizes[0], sizes[1], sizes[2], sizes[3]);
        if (sizes[2][0] <= 0 || sizes[2][0] > BufferRange.LONGEST) {
            throw refusal("has no usable buffer size", OK);
        }
        return new BufferRange(sizes[0][0], sizes[1][0], sizes[2][0], sizes[3][0]);
    }

    List<Halves> createBuffers(List<Channel> channels, int frames, Pointer callbacks) throws DeviceException {
        Memory table = new Memory((long) channels.size() * BUFFER_INFO_BYTES);
        table.clear();
        for (int i = 0; i < channels.size(); i++) {
            int[] which = {
                channels.get(i).direction() == Direction.INPUT ? 1 : 0,
                channels.get(i).number()
            };
            table.write((long) i * BUFFER_INFO_BYTES, which, 0, which.length);
        }
        require("cannot be opened", CREATE_BUFFERS, table, channels.size(), frames, callbacks);
        bufferTable = table;
        List<Halves> buffers = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            long[] halves = table.getLongArray((long) i * BUFFER_INFO_BYTES + BUFFER_HALVES_AT, 2);
            if (halves[0] == 0 || halves[1] == 0) {
                disposeBuffers();
                throw refusal("gave no buffers", OK);
            }
            buffers.add(new Halves(channels.get(i), halves[0], halves[1]));
        }
        return buffers;
    }

    /** The frames from input to output as the driver reports them, or 0. */
    int latency() {
        int[] input = {0};
        int[] output = {0};
        return succeeds(GET_LATENCIES, input, output) ? Math.max(0, input[0] + output[0]) : 0;
    }

    /** The call that says a buffer is filled, if the driver has a use for it. It saves such drivers a buffer's delay. */
    Optional<BoundCall> outputReady() {
        return Optional.of(driver.bind(OUTPUT_READY)).filter(call -> call.run() == OK);
    }

    void start() throws DeviceException {
        require("does not start", START);
        started = true;
    }

    void stop() {
        if (started) {
            started = false;
            driver.call(STOP);
        }
    }

    /** May not return until the panel is closed. What it returns is not to be trusted. */
    void showPanel() {
        driver.call(CONTROL_PANEL);
    }

    private void disposeBuffers() {
        if (bufferTable != null) {
            driver.call(DISPOSE_BUFFERS);
            bufferTable = null;
        }
    }

    @Override
    public void close() {
        stop();
        disposeBuffers();
        driver.close();
    }

    private boolean succeeds(int method, Object... arguments) {
        return isSuccess(driver.call(method, arguments));
    }

    private static boolean isSuccess(int result) {
        return result == OK || result == SUCCESS;
    }

    private void require(String otherwise, int method, Object... arguments) throws DeviceException {
        int result = driver.call(method, arguments);
        if (!isSuccess(result)) {
            throw refusal(otherwise, result);
        }
    }

    private DeviceException refusal(String what, int result) {
        try (Memory message = new Memory(TEXT_ROOM)) {
            message.clear();
            driver.call(GET_ERROR_MESSAGE, message);
            String said = text(message, 0);
            String likely =
                    switch (result) {
                        case HARDWARE_MALFUNCTION -> "its interface reports a fault";
                        case NO_CLOCK -> "its interface has no clock signal";
                        default -> "its interface may be unplugged, or another program may be using it";
                    };
            return new DeviceException(
                    installed.label() + " " + what + ": " + likely + (said.isEmpty() ? "" : ". It says: " + said));
        }
    }

    private static String text(Memory memory, int at) {
        memory.setByte(memory.size() - 1, (byte) 0);
        return FileProblems.printable(memory.getString(at).strip());
    }
}
