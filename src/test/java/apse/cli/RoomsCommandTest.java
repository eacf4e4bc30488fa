package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.RoomSite;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomsCommandTest {
    @TempDir
    Path home;

    private final RoomSite site = new RoomSite();

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void theListNeedsNoNetwork() throws IOException {
        Run text = Run.of("rooms", "--from", site.address());
        Run json = Run.of("rooms", "--json", "--from", site.address());

        assertThat(text.out()).containsPattern("Maes Howe +cave .* maes-howe");
        assertThat(new ObjectMapper().readTree(json.out()).get("rooms")).hasSize(58);
        assertThat(site.requests).isEmpty();
    }

    @Test
    void aSpaceIsFetchedByItsTitle() throws Exception {
        byte[] zip = RoomSite.zip(home);
        site.serve("york-minster/york-minster.zip", zip);

        Run run = Child.in(home).run("rooms", "--get", "York Minster", "--json", "--from", site.address());

        assertThat(run.exit()).as(run.err()).isZero();
        JsonNode room = new ObjectMapper().readTree(run.out());
        assertThat(Path.of(room.get("file").asText())).startsWith(home).hasBinaryContent(zip);
        assertThat(room.get("credit").asText()).contains("Open AIR");
    }

    @Test
    void theEnvironmentNamesACopy() throws Exception {
        Run run = new Child(home, List.of(), Map.of("APSE_ROOMS_FROM", site.address())).run("rooms", "--json");

        assertThat(run.out()).contains(site.address() + "york-minster/");
    }

    @Test
    void aFailureIsOneLineWithTheFoldersAddress() throws Exception {
        Run run = Child.in(home).run("rooms", "--get", "maes", "--from", site.address());

        run.assertFailsWithOneLine("Maes Howe", "error 404", site.address() + "maes-howe/");
        assertThat(run.exit()).isOne();
    }

    @Test
    void aNameMustMeanOneSpace() {
        Run.of("rooms", "--get", "../moon", "--from", site.address()).assertFailsWithOneLine("'../moon' is none of");
        Run.of("rooms", "--get", "koli", "--from", site.address()).assertFailsWithOneLine("park-summer", "park-winter");
        assertThat(site.requests).isEmpty();
    }
}
