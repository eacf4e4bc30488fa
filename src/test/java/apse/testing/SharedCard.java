package apse.testing;

import java.io.IOException;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One {@link VirtualCard} for the tests of a class. It is replaced after a test that has failed, or has changed it. */
public final class SharedCard implements AfterEachCallback, AfterAllCallback {
    private VirtualCard card;

    public VirtualCard get() throws IOException {
        if (card == null) {
            card = VirtualCard.start();
        }
        return card;
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        if (card != null && (test.getExecutionException().isPresent() || !card.reset())) {
            afterAll(test);
        }
    }

    @Override
    public void afterAll(ExtensionContext tests) throws IOException {
        VirtualCard used = card;
        card = null;
        if (used != null) {
            used.close();
        }
    }
}
