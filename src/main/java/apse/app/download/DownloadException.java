package apse.app.download;

import java.io.IOException;

/** The network, the server or what it sent is at fault. The message is the cause alone, in a musician's words. */
class DownloadException extends IOException {
    private static final long serialVersionUID = 1;

    DownloadException(String cause) {
        super(cause);
    }

    DownloadException(String cause, Throwable failure) {
        super(cause, failure);
    }

    /** The server works, but has not sent the file that was asked for. Another name may do better. */
    static final class NotThere extends DownloadException {
        private static final long serialVersionUID = 1;

        NotThere(String cause) {
            super(cause);
        }
    }
}
