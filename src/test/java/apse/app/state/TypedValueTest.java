package apse.app.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedValueTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PRE_DELAY|250|250", "PRE_DELAY|0,25 s|250", "PRE_DELAY|9000|500", "DECAY_TIME|800ms|0.8",
                        "DECAY_TIME|2.5|2.5",
                "HIGH_CUT|8|8000", "HIGH_CUT|8000|8000", "HIGH_CUT|OFF|20000", "LOW_CUT|1.2 kHz|1200", "LOW_CUT|off|20",
                "OUTPUT_GAIN|−6 dB|-6", "MIX|55 %|55", "PRE_DELAY_NOTE|off|0"
            })
    void readsNumbersWithOrWithoutTheirUnit(Control control, String text, double value) {
        assertThat(TypedValue.parse(control, text)).hasValue(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"PRE_DELAY|''", "PRE_DELAY|long", "PRE_DELAY|3 Hz", "MIX|1.2.3", "MIX|NaN", "PRE_DELAY_NOTE|3"})
    void refusesWhatItCannotRead(Control control, String text) {
        assertThat(TypedValue.parse(control, text)).isEmpty();
    }

    @Test
    void everyKnobReadsBackWhatItShows() {
        for (Control control :
                Stream.of(Control.values()).filter(any -> !any.isSwitch()).toList()) {
            for (int step = 0; step <= 10; step++) {
                String shown = control.format(control.valueAt(step / 10.0));
                assertThat(control.format(TypedValue.parse(control, shown).orElseThrow()))
                        .isEqualTo(shown);
            }
        }
    }
}
