package org.mateq.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mateq");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void filesAndModelsKnowOnlyOfMatrices() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mateq.linalg..", "org.mateq.io..", "org.mateq.models..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "java..",
                        "org.jspecify..",
                        "io.jhdf..",
                        "de.siegmar.fastcsv..",
                        "org.mateq.linalg..",
                        "org.mateq.io..",
                        "org.mateq.models..")
                .check(CLASSES);
    }

    @Test
    void theCommandLineUsesOnlyWhatAnyProgramCan() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mateq.cli..", "org.mateq.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.mateq.internal..", "org.mateq.linalg.*..")
                .check(CLASSES);
    }
}
