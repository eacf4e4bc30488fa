package apse.testing;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.EnumSet;
import java.util.concurrent.Callable;
import org.jaudiolibs.jnajack.Jack;
import org.jaudiolibs.jnajack.JackClient;
import org.jaudiolibs.jnajack.JackException;
import org.jaudiolibs.jnajack.JackOptions;
import org.jaudiolibs.jnajack.JackPort;
import org.jaudiolibs.jnajack.JackPortFlags;
import org.jaudiolibs.jnajack.JackPortType;
import org.jaudiolibs.jnajack.JackStatus;

/** The process that stands where a {@link VirtualCard}'s sockets would, and plays and records on one sample clock. */
final class CardSockets {
    static final int AWAIT_PROGRAM = 1;
    static final int PLAY = 2;
    static final int CHANGE_PERIOD = 3;
    static final int REJOIN = 4;
    static final int AWAIT_NO_PROGRAM = 5;
    static final int DONE = 1;

    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int NO_START_SERVER = 1;

    private final JackPort[] capture = new JackPort[2];
    private final JackPort[] playback = new JackPort[2];
    private volatile JackClient client;
    private float[][] recorded;
    private int position;
    private volatile float[][] playing;

    public static void main(String[] arguments) {
        try {
            new CardSockets().serve();
        } catch (Exception e) {
            // JNAJack's threads would keep the process alive.
            System.err.println(e);
            Runtime.getRuntime().halt(1);
        }
    }

    private void join() throws Exception {
        await(this::connect);
        for (int side = 0; side < 2; side++) {
            capture[side] = register("capture_" + (side + 1), JackPortFlags.JackPortIsOutput);
            playback[side] = register("playback_" + (side + 1), JackPortFlags.JackPortIsInput);
        }
        client.setProcessCallback((unused, frames) -> cycle(frames));
        client.activate();
    }

    /** Its links go at once, and its ports after the pause. */
    private void rejoin(int pauseMillis) throws Exception {
        client.deactivate();
        Thread.sleep(pauseMillis);
        client.close();
        join();
    }

    private void serve() throws Exception {
        join();
        // Leaving politely spares the server its timeout.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> client.close()));

        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
        out.write(DONE);
        while (true) {
            out.flush();
            int command = in.readInt();
            int value = in.readInt();
            if (command == PLAY) {
                send(out, play(receive(in, value)));
                continue;
            }
            if (command == AWAIT_PROGRAM) {
                await(() -> playback[1].getConnections().length > 0);
            } else if (command == AWAIT_NO_PROGRAM) {
                await(() -> playback[1].getConnections().length + capture[1].getConnections().length == 0);
            } else if (command == REJOIN) {
                rejoin(value);
            } else {
                changePeriod(value);
            }
            out.write(DONE);
        }
    }

    private boolean connect() {
        try {
            client = Jack.getInstance()
                    .openClient("card", EnumSet.of(JackOptions.JackNoStartServer), EnumSet.noneOf(JackStatus.class));
            return true;
        } catch (JackException e) {
            return false;
        }
    }

    private JackPort register(String name, JackPortFlags flag) throws JackException {
        return client.registerPort(name, JackPortType.AUDIO, EnumSet.of(flag, JackPortFlags.JackPortIsPhysical));
    }

    private float[][] play(float[][] signal) throws Exception {
        recorded = new float[2][signal[0].length];
        position = 0;
        playing = signal;
        await(() -> playing == null);
        return recorded;
    }

    private boolean cycle(int frames) {
        float[][] signal = playing;
        int count = signal == null ? 0 : Math.min(frames, signal[0].length - position);
        for (int side = 0; side < 2; side++) {
            FloatBuffer toProgram = capture[side].getFloatBuffer();
            for (int i = 0; i < Math.min(frames, toProgram.limit()); i++) {
                toProgram.put(i, i < count ? signal[side][position + i] : 0);
            }
            if (count > 0) {
                playback[side].getFloatBuffer().get(0, recorded[side], position, count);
            }
        }
        if (signal != null) {
            position += count;
            playing = position < signal[0].length ? signal : null;
        }
        return true;
    }

    /** JNAJack has no call for it. Its views of the ports do not grow, so only go below the first period. */
    private static void changePeriod(int frames) {
        Pointer handle = Function.getFunction("jack", "jack_client_open")
                .invokePointer(new Object[] {"period", NO_START_SERVER, null});
        Function.getFunction("jack", "jack_set_buffer_size").invokeInt(new Object[] {handle, frames});
        Function.getFunction("jack", "jack_client_close").invokeInt(new Object[] {handle});
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IOException("Waited a minute in vain");
            }
            Thread.sleep(5);
        }
    }

    static void send(DataOutputStream out, float[][] sides) throws IOException {
        for (float[] side : sides) {
            for (float sample : side) {
                out.writeFloat(sample);
            }
        }
        out.flush();
    }

    static float[][] receive(DataInputStream in, int frames) throws IOException {
        float[][] sides = new float[2][frames];
        for (float[] side : sides) {
            for (int i = 0; i < frames; i++) {
                side[i] = in.readFloat();
            }
        }
        return sides;
    }
}
