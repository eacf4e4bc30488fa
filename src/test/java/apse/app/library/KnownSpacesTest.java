package apse.app.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class KnownSpacesTest {
    @Test
    void everySpaceHasAKeyAndATitleOfItsOwn() {
        List<KnownSpace> all = KnownSpaces.all();
        assertEquals(58, all.stream().map(KnownSpace::key).distinct().count());
        assertEquals(58, all.stream().map(KnownSpace::title).distinct().count());
    }

    @Test
    void anOddFolderHasAPlainKey() {
        KnownSpace church = KnownSpaces.named("shrine-and-parish-church-all-saints-north-street")
                .orElseThrow();
        assertEquals("shrine-and-parish-church-all-saints-north-street-_", church.folder());
        assertEquals(RoomKind.CHURCH, church.kind());
    }

    @Test
    void aFileIsKnownByItsFolderBeforeItsName() {
        assertEquals(Optional.of("Newgrange"), title("irs/newgrange/stereo/r1_ortf.wav"));
        assertEquals(Optional.of("R1 Nuclear Reactor Hall"), title("irs/r1_ortf.wav"));
        assertEquals(Optional.empty(), title("irs/hall.wav"));
    }

    private static Optional<String> title(String file) {
        return KnownSpaces.of(AudioLocation.of(Path.of(file))).map(KnownSpace::title);
    }
}
