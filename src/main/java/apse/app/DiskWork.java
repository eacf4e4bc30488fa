package apse.app;

import java.io.IOException;

/** Work whose failure has a message fit for the musician. */
@FunctionalInterface
interface DiskWork {
    void run() throws IOException;
}
