package apse.device;

import java.util.Optional;

/** Where the buffer sizes that Auto has settled on are kept from one start to the next. */
public interface BufferMemory {
    Optional<Integer> recall(String devices);

    void keep(String devices, int frames);
}
