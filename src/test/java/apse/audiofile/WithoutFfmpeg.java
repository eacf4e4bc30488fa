package apse.audiofile;

/** Hides the machine's ffmpeg until it is closed. */
record WithoutFfmpeg() implements AutoCloseable {
    WithoutFfmpeg {
        System.setProperty(Ffmpeg.PROPERTY, "");
    }

    @Override
    public void close() {
        System.clearProperty(Ffmpeg.PROPERTY);
    }
}
