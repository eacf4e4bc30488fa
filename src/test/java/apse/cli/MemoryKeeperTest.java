package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The rule alone, on a heap that is two numbers of megabytes. */
class MemoryKeeperTest {
    private long live;
    private long garbage;
    private int collections;
    private boolean working;
    private final MemoryKeeper keeper =
            new MemoryKeeper(400 << 20, () -> (live + garbage) << 20, () -> !working, () -> {
                garbage = 0;
                collections++;
            });

    private long mostGarbageOver(int looks, int madePerLook) {
        working = madePerLook > 1;
        long most = 0;
        for (int look = 0; look < looks; look++) {
            garbage += madePerLook;
            most = Math.max(most, garbage);
            keeper.look();
        }
        return most;
    }

    @Test
    void theStartsGarbageGoesAndThenNothingUntilTheHeapIsNearlyFull() {
        live = 80;
        garbage = 30;
        mostGarbageOver(1, 0);
        assertThat(garbage).isZero();
        assertThat(mostGarbageOver(300, 1)).isBetween(250L, 270L);
        assertThat(collections).isEqualTo(2);
    }

    @Test
    void aCollectionWaitsForAQuietMomentUntilTheHeapIsFull() {
        live = 80;
        mostGarbageOver(1, 0);
        collections = 0;
        mostGarbageOver(30, 10);
        assertThat(collections).isZero();
        mostGarbageOver(1, 0);
        assertThat(collections).isOne();
        assertThat(live + mostGarbageOver(100, 10)).isBetween(400L, 410L);
    }

    @Test
    void littleGarbageIsLeftInAnOutgrownHeapAndBeforeTheSoundStarts() {
        live = 480;
        mostGarbageOver(1, 0);
        assertThat(mostGarbageOver(100, 1)).isLessThan(15);
        assertThat(mostGarbageOver(100, 2)).isLessThan(35);
        live = 40;
        mostGarbageOver(1, 0);
        garbage += 15;
        keeper.look();
        assertThat(garbage).isPositive();
        keeper.lookWhileStarting();
        assertThat(garbage).isZero();
    }

    @Test
    void aLargeHeapThatRestsIsNotCollectedAgainAndAgain() {
        live = 900;
        mostGarbageOver(16, 0);
        collections = 0;
        mostGarbageOver(1000, 0);
        assertThat(collections).isZero();
    }
}
