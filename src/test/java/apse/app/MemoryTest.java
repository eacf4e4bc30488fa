package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Notice;
import apse.app.state.Patch;
import apse.app.state.Setup;
import apse.app.state.Sound;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioLocation;
import apse.device.InputChannels;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What comes back at the next start. */
class MemoryTest {
    @TempDir
    Path home;

    private Path room(String name) {
        return Wavs.write(home.resolve(name), RATE, Signals.decayingNoise(3000, 60, 1));
    }

    @Test
    void theLastStateComesBackButTheInputStaysOff() {
        Path room = room("rooms/hall.wav");
        Sound sound;
        Setup setup;
        try (Rig rig = new Rig(home).started()) {
            rig.workspace.open(List.of(room.getParent()));
            rig.awaitImpulse("hall.wav");
            rig.session.panel().set(Control.WIDTH, 60);
            rig.session.panel().set(Control.MIX, 77);
            rig.workspace.library().toggleFavourite(AudioLocation.of(room));
            rig.session.transport().setup().update(old -> old.withInput("Interface", new InputChannels(2, 2)));
            rig.goLive();
            sound = rig.session.panel().sound();
            setup = rig.session.transport().setup().get();
        }
        try (Rig rig = new Rig(home).started()) {
            assertThat(rig.session.panel().sound()).isEqualTo(sound);
            assertThat(rig.session.transport().setup().get()).isEqualTo(setup);
            assertThat(rig.workspace.library().favourites().get()).containsExactly(AudioLocation.of(room));
            Eventually.holds(
                    "the folder is listed",
                    () -> rig.workspace
                            .library()
                            .spaceOf(AudioLocation.of(room))
                            .isPresent());
            assertThat(rig.card.request()).isNull();
            assertThat(rig.notices).isEmpty();
        }
    }

    @Test
    void aMovedFileIsReportedByNameAndLocatedWithItsShapeAndItsStar() throws IOException {
        Path room = room("hall.wav");
        try (Rig rig = new Rig(home).started()) {
            rig.workspace.open(List.of(room));
            rig.awaitImpulse("hall.wav");
            rig.session.panel().set(Control.END, 60);
            rig.workspace.library().toggleFavourite(AudioLocation.of(room));
        }
        Path moved = Files.move(room, Files.createDirectory(home.resolve("new")).resolve("salle.wav"));
        try (Rig rig = new Rig(home).started()) {
            rig.awaitImpulse("Cathedral.wav");
            Library library = rig.workspace.library();
            Eventually.holds(
                    "it is marked",
                    () -> library.roots().get().stream().anyMatch(root -> root.kind() == Library.Kind.MISSING));

            rig.workspace.locate(
                    (Notice.LocateImpulse) rig.awaitNotice("hall.wav").offer(), moved);
            rig.awaitImpulse("salle.wav");
            assertThat(rig.session.panel().get(Control.END)).isEqualTo(60);
            assertThat(library.added()).containsExactly(moved);
            assertThat(library.favourites().get()).containsExactly(AudioLocation.of(moved));
        }
    }

    @Test
    void aStartWithTheDiskUnpluggedOrWithABadFileForgetsNothing() throws IOException {
        Path room = room("disk/hall.wav");
        Patch shaped;
        try (Rig rig = new Rig(home).started()) {
            rig.workspace.open(List.of(room));
            rig.awaitImpulse("hall.wav");
            rig.session.panel().set(Control.SIZE, 150);
            shaped = rig.slot().patch().get();
        }
        Path unplugged = Files.move(room.getParent(), home.resolve("away"));
        try (Rig rig = new Rig(home).started()) {
            rig.awaitImpulse("Cathedral.wav");
            rig.session.panel().set(Control.MIX, 10);
        }
        Files.move(unplugged, room.getParent());
        try (Rig rig = new Rig(home)) {
            Path typo = home.resolve("typo.wav");
            rig.workspace.play(Patch.of(AudioLocation.of(typo)), typo);
            rig.started().awaitImpulse("hall.wav");
            assertThat(rig.session.panel().sound()).isEqualTo(new Sound(shaped, new Mix(10, 0, 0)));
        }
    }

    @Test
    void twoWindowsKeepEachOthersAdditions() {
        Path first = room("first.wav");
        Path second = room("second.wav");
        try (Rig one = new Rig(home).started()) {
            try (Rig other = new Rig(home).started()) {
                other.workspace.open(List.of(second));
                other.awaitImpulse("second.wav");
                other.workspace.library().toggleFavourite(AudioLocation.of(second));
            }
            one.workspace.open(List.of(first));
            one.awaitImpulse("first.wav");
        }
        try (Rig rig = new Rig(home)) {
            assertThat(rig.workspace.library().added()).containsExactly(second, first);
            assertThat(rig.workspace.library().favourites().get()).containsExactly(AudioLocation.of(second));
        }
    }

    @Test
    void aPresetWhoseFileIsMissingChangesNothing() throws IOException {
        try (Rig rig = new Rig(home).started()) {
            Sound before = rig.session.panel().sound();
            Sound gone = new Sound(Patch.of(AudioLocation.of(home.resolve("gone.wav"))), new Mix(100, 12, 12));
            rig.workspace.open(
                    List.of(new PresetFolder(rig.folders).save("Gone", gone).file()));
            rig.awaitNotice("gone.wav");
            rig.settle();
            assertThat(rig.session.panel().sound()).isEqualTo(before);
        }
    }
}
