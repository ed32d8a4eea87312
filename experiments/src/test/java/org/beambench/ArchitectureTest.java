package org.beambench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: spec, plan, trials, run store, report. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.beambench");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> name.matches("(org|java)\\..*") ? name : "org.beambench." + name)
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "design.variant, design.baseline design.mannet training",
        "design.mannet, design.baseline",
        "spec, engine.plan engine.compute record.store record.logged",
        "engine.compute, spec engine.plan record.store record.logged",
        "record.logged analysis.compare report draw, spec engine.plan engine.compute training"
    })
    void packages_doNotReachWhereTheyMustNot(String these, String those) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(these))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(those))
                .check(CLASSES);
    }

    @Test
    void theReport_neverRunsAnAlgorithm() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("logged report draw"))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Algorithm.class, Algorithms.class, Evaluator.class, Problem.class)
                .check(CLASSES);
    }

    @Test
    void packages_haveNoCycles() {
        slices().matching("org.beambench.(*)").should().beFreeOfCycles().check(CLASSES);
    }
}
