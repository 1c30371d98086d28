package org.mateq.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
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

    /** One class leads from the public matrices to the decompositions that are built on them. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        name("org.mateq.linalg.Decompositions"),
                        resideInAnyPackage("org.mateq.linalg.dense", "org.mateq.linalg.sparse"))
                .check(CLASSES);
    }

    @Test
    void aMethodThatCannotGoOnSaysSoByABreakdown() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mateq..")
                .and()
                .resideOutsideOfPackage("org.mateq.linalg")
                .should()
                .callConstructor(ArithmeticException.class, String.class)
                .orShould()
                .callConstructor(ArithmeticException.class)
                .check(CLASSES.that(not(name("org.mateq.linalg.kernel.Breakdown"))));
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
                .resideInAPackage("org.mateq.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mateq..internal..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("org.mateq.cli..", "org.mateq.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.mateq.internal..", "org.mateq.linalg.*..")
                .check(CLASSES);
    }
}
