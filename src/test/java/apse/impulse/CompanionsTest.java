package apse.impulse;

import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompanionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Hall L.wav, Hall R.wav                                       | Hall
            Hall.L.wav, Hall.R.wav                                       | Hall
            HallL.aif, HallR.aif                                         | Hall
            Hall (Left).wav, Hall (Right).WAV                            | Hall
            Hall2L.wav, Hall2R.wav                                       | Hall2
            L_教会.wav, R_教会.wav                                        | 教会
            cardioid-left-15-8.wav, cardioid-right-15-8.wav              | cardioid-15-8
            Plate L 2s L.wav, Plate L 2s R.wav                           | Plate L 2s
            Hall_LL.wav, Hall_LR.wav, Hall_RL.wav, Hall_RR.wav           | Hall
            Hall L-L.wav, Hall L-R.wav, Hall R-L.wav, Hall R-R.wav       | Hall
            Hall LtoL.wav, Hall LtoR.wav, Hall RtoL.wav, Hall RtoR.wav   | Hall
            Plate.L, Plate.R                                             | Plate
            nave_W.wav, nave_X.wav, nave_Y.wav, nave_Z.wav               | nave
            a_Wx06y12.wav, a_Xx06y12.wav, a_Yx06y12.wav, a_Zx06y12.wav   | a_x06y12
            L/hall.wav, R/hall.wav                                       | hall
            L/L0e025a.wav, R/R0e025a.wav                                 | 0e025a
            left_fl.flac, left_fr.flac, right_fl.flac, right_fr.flac     | bathroom
            """)
    void groupsASetInChannelOrderAndNamesIt(String names, String name) {
        List<AudioLocation> set = locations("bathroom", names);
        List<AudioLocation> backwards = Stream.iterate(set.size() - 1, i -> i >= 0, i -> i - 1)
                .map(set::get)
                .toList();

        assertThat(Companions.group(backwards)).containsExactly(set);
        assertThat(Companions.of(set.get(1), backwards)).isEqualTo(set);
        assertThat(Companions.name(set)).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Room S.wav, Room M.wav, Room L.wav",
                "Hall L.wav, Plate R.wav",
                "Hall L.wav, Hall R.flac",
                "cool.wav, coor.wav",
                "take V.wav, take W.wav, take X.wav, take Y.wav, take Z.wav",
                "COOL.wav, COOR.wav",
                "cleft.wav, cright.wav",
                "Hall_LL.wav, Hall_LR.wav, Hall_RL.wav"
            })
    void leavesOtherFilesAlone(String names) {
        List<AudioLocation> files = locations("irs", names);

        assertThat(Companions.group(files))
                .isEqualTo(files.stream().map(List::of).toList());
    }

    @Test
    void keepsFoldersApartOnDiskAndInAZip() {
        List<AudioLocation> files = List.of(
                AudioLocation.of(Path.of("a", "L.wav")),
                AudioLocation.of(Path.of("b", "R.wav")),
                new AudioLocation(Path.of("x.zip"), "a/L.wav"),
                new AudioLocation(Path.of("x.zip"), "b/R.wav"));

        assertThat(Companions.group(files)).hasSize(4);
    }

    private static List<AudioLocation> locations(String folder, String names) {
        return Arrays.stream(names.split(", "))
                .map(name -> new AudioLocation(Path.of("download.zip"), folder + "/" + name))
                .toList();
    }
}
