package apse.impulse.analysis;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends the work on samples that a thread does within its scope, once that is no longer wanted. Unlike an interrupt, it
 * needs no second thread to decide, and closes no file that is being read.
 */
public final class Cancellation implements AutoCloseable {
    private static final ThreadLocal<@Nullable Cancellation> INNERMOST = new ThreadLocal<>();

    private final BooleanSupplier isUnwanted;
    private final @Nullable Cancellation outer = INNERMOST.get();

    private Cancellation(BooleanSupplier isUnwanted) {
        this.isUnwanted = isUnwanted;
    }

    /** {@link Samples#stopIfInterrupted} asks {@code isUnwanted} often, until the result is closed. */
    public static Cancellation when(BooleanSupplier isUnwanted) {
        Cancellation scope = new Cancellation(isUnwanted);
        INNERMOST.set(scope);
        return scope;
    }

    static boolean isDue() {
        for (Cancellation scope = INNERMOST.get(); scope != null; scope = scope.outer) {
            if (scope.isUnwanted.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        INNERMOST.set(outer);
    }
}
