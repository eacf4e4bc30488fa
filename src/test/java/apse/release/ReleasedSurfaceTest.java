package apse.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When this fails, put back what is lost and add the new beside it. A release's list is never edited. */
class ReleasedSurfaceTest {
    @Test
    void everyClassMemberCommandFlagAndKeyOfEachReleaseIsStillThere(@TempDir Path scratch) throws Exception {
        Surface now = Surface.ofProduct(scratch);
        for (String version : Release.VERSIONS) {
            assertThat(now.breaksOf(Surface.read(Release.surfaceIn(Release.folderOf(version)))))
                    .as(version)
                    .isEmpty();
        }
    }

    @Test
    void aLossAndANewDutyAreBreaksButAnAdditionIsNot() {
        Surface then = new Surface();
        Stream.of("void stays()", "void goes()", "implement getsADefault()").forEach(fact -> then.add("A", fact));
        Surface now = new Surface();
        Stream.of("void stays()", "void comes()", "implement comes()").forEach(fact -> now.add("A", fact));
        now.add("B", "implement anything()");

        assertThat(now.breaksOf(then))
                .containsExactly("A has lost: void goes()", "A now asks programs to implement comes()");
    }
}
