package apse;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioInfo;
import apse.cli.Main;
import apse.device.AudioConnection;
import apse.device.Backend;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS =
            List.of("log", "dsp", "audiofile", "engine", "impulse", "effect", "device", "app", "ui", "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage("apse." + LAYERS.get(layer) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesFrom(layer + 1))
                    .check(PRODUCT);
        }
    }

    /** The three released classes cannot move: two pick the drivers below them, and every decoder returns the third. */
    @Test
    void noPackagesOrSubPackagesUseEachOtherInACircle() {
        slices().matching("apse.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Backend.class, AudioConnection.class), alwaysTrue())
                .ignoreDependency(alwaysTrue(), belongToAnyOf(AudioInfo.class))
                .check(PRODUCT);
    }

    @Test
    void everyClassIsInALayer() {
        noClasses().should().resideOutsideOfPackages(packagesFrom(0)).check(PRODUCT);
    }

    /** Both classes named Entry are released. */
    @Test
    void noClassNameOccursTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !List.of("package-info", "Entry").contains(name)))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyTheWindowKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("apse.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "atlantafx..")
                .check(PRODUCT);
    }

    @Test
    void enginesAndTheChainKnowNothingOfFilesOrDevices() {
        noClasses()
                .that()
                .resideInAnyPackage("apse.engine..", "apse.effect..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("apse.audiofile..", "java.nio.file..", "javax.sound..")
                .check(PRODUCT);
    }

    @Test
    void whatTheAudioThreadRunsNeverLogs() {
        noClasses()
                .that()
                .resideInAnyPackage("apse.dsp..", "apse.engine..", "apse.effect..", "apse.device.pacing..")
                .or()
                .haveSimpleName("GuardedProcessor")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("apse.log..")
                .check(PRODUCT);
    }

    @Test
    void theEngineLibraryNeedsOnlyJTransforms() {
        noClasses()
                .that()
                .resideInAnyPackage("apse.dsp..", "apse.engine")
                .should()
                .dependOnClassesThat(resideOutsideOfPackages(
                        "apse.dsp..",
                        "apse.engine",
                        "org.jtransforms..",
                        "org.jspecify..",
                        "jdk.incubator.vector",
                        "java.lang",
                        "java.lang.invoke",
                        "java.lang.reflect",
                        "java.time",
                        "java.util.."))
                .check(PRODUCT);
    }

    private static String[] packagesFrom(int layer) {
        return LAYERS.stream().skip(layer).map(name -> "apse." + name + "..").toArray(String[]::new);
    }
}
