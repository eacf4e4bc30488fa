package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sound.sampled.Mixer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardModelTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            USB [plughw:1,0] | Direct Audio Device: Scarlett 2i2 USB, USB Audio, USB Audio | Scarlett 2i2 USB
            PCH [plughw:0,0] | Direct Audio Device: HDA Intel PCH, ALC892 Analog, ALC892 Analog | HDA Intel PCH
            UR22 [plughw:2,0] | Direct Audio Device: UR22, USB Audio, USB Audio | ''
            default [default] | Direct Audio Device: default, default, default | ''
            """)
    void aCardIsShownWithTheModelThatItsNameLeavesOut(String name, String description, String model) {
        assertThat(JdkSoundSystem.cardModel(new Mixer.Info(name, "ALSA", description, "") {}))
                .isEqualTo(model);
    }
}
