package apse.device.javasound;

import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** An open line of the real Java Sound. */
record JdkLine(DataLine line) implements SoundSystem.RawLine {
    @Override
    public int bufferSize() {
        return line.getBufferSize();
    }

    @Override
    public int available() {
        return line.available();
    }

    @Override
    public int transfer(byte[] bytes, int length) {
        return line instanceof TargetDataLine target
                ? target.read(bytes, 0, length)
                : ((SourceDataLine) line).write(bytes, 0, length);
    }

    @Override
    public void start() {
        line.start();
    }

    @Override
    public void flush() {
        line.flush();
    }

    @Override
    public void close() {
        line.close();
    }
}
