package apse.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorModuleTest {
    @Test
    void aJavaThatLacksTheModuleIsNotBlamedOnAFlag() {
        assertThat(VectorModule.load("jdk.left.out").orElseThrow())
                .contains("cannot load jdk.left.out", "not found")
                .doesNotContain("--add-");
    }
}
