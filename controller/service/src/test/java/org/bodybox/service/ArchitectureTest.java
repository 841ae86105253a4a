package org.bodybox.service;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries that docs/architecture.md draws. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.bodybox");

    @ParameterizedTest
    @CsvSource({
        "files, files",
        "dsp, dsp",
        "recording, recording dsp",
        "reference, reference dsp",
        "simulator, simulator",
        "protocol, protocol",
        "client, client protocol files",
        "shutter, shutter dsp",
        "calibration, calibration dsp",
        "firmware, firmware dsp shutter calibration protocol client recording",
        "virtual, virtual firmware simulator dsp shutter calibration protocol client recording",
        "board, board virtual firmware dsp shutter calibration protocol",
        "host, host firmware reference dsp shutter calibration protocol client recording",
        "report, report host firmware reference dsp shutter calibration client",
        "exchange, exchange report host firmware reference dsp calibration recording",
        "console, console exchange report host firmware reference dsp shutter calibration protocol client recording"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        noClasses()
                .that()
                .resideInAPackage(ours(module))
                .should()
                .dependOnClassesThat(resideInAPackage("org.bodybox..")
                        .and(resideOutsideOfPackages(Arrays.stream((allowed + " files").split(" "))
                                .map(ArchitectureTest::ours)
                                .toArray(String[]::new))))
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.bodybox.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** The wire's generated codecs take their names from the schema. */
    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getPackageName().endsWith(".wire"))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void nothingUsesACommand() {
        slices().matching("org.bodybox.service.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), resideInAPackage(ours("service.cli")))
                .check(CLASSES);
    }

    @Test
    void onlyOnePackageKnowsPi4j() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ours("firmware.pi"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.pi4j..")
                .check(CLASSES);
    }

    @Test
    void theAnalysisTheShutterAndTheLoopHaveNoInputOutputClockOrLog() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("dsp"), ours("shutter"), ours("firmware.loop"), ours("firmware.examination"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..", "java.time..", "org.tinylog..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }

    /** These may differ in the last bit between processors, and a replay must not. */
    @Test
    void whatAffectsAResultAvoidsPlatformMath() {
        Set<String> loose = Set.of(
                "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
                "atan", "atan2", "sinh", "cosh", "tanh");
        noClasses()
                .that()
                .resideInAnyPackage(ours("dsp"), ours("calibration"), ours("reference"), ours("simulator"))
                .should()
                .callMethodWhere(describe(
                        "a transcendental function of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && loose.contains(call.getName())))
                .check(CLASSES);
    }

    private static String ours(String name) {
        return "org.bodybox." + name + "..";
    }
}
