package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The rule alone, on a heap that is two numbers of megabytes. */
class MemoryKeeperTest {
    private long live;
    private long garbage;
    private int collections;
    private boolean working;
    private final MemoryKeeper keeper = new MemoryKeeper(
            () -> (live + garbage) << 20,
            () -> !working,
            () -> {
                garbage = 0;
                collections++;
            },
            () -> {});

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
    void garbageIsBoundedWhileWorkGoesOnAndTheRestGoesWhenItEnds() {
        live = 80;
        assertThat(mostGarbageOver(100, 40)).isLessThan(200);
        live = 40;
        garbage += 40;
        mostGarbageOver(16, 0);
        assertThat(garbage).isZero();
    }

    @Test
    void aCollectionWaitsForAQuietMoment() {
        live = 80;
        mostGarbageOver(1, 0);
        collections = 0;
        mostGarbageOver(3, 40);
        assertThat(collections).isZero();
        mostGarbageOver(1, 0);
        assertThat(collections).isOne();
    }

    @Test
    void lessGarbageIsLeftInACrowdedHeapAndBeforeTheSoundStarts() {
        live = 460;
        mostGarbageOver(1, 0);
        assertThat(mostGarbageOver(100, 1)).isLessThan(15);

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
