package apse.impulse;

import static org.assertj.core.api.Assertions.assertThat;

import apse.impulse.analysis.CollectionGate;
import apse.impulse.analysis.SampleBuffer;
import apse.testing.Eventually;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class CollectionGateTest {
    @Test
    void aBufferGrowsOnlyWhenTheCollectionIsOver() {
        AtomicBoolean grown = new AtomicBoolean();
        Thread worker = new Thread(() -> {
            new SampleBuffer().clear(1, 1000);
            grown.set(true);
        });
        CollectionGate.closeDuring(() -> {
            worker.start();
            Eventually.holds("it waits", () -> worker.getState() == Thread.State.WAITING);
            assertThat(grown).isFalse();
        });
        Eventually.holds("it goes on", grown::get);
    }
}
