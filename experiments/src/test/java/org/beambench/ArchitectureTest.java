package org.beambench;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Arrays;
import org.beambench.record.job.ActivationCurve;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data flows one way: spec, plan, trials, run store, report. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.beambench");

    /** Each name stands for a package with all below it, and "root" for {@code org.beambench} alone. */
    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> name.equals("root") ? "org.beambench" : "org.beambench." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "root, catalog channel linalg",
        "delay, root channel linalg hardware",
        "users, root channel linalg design.users"
    })
    void packages_useOnlyWhatLiesBelowThem(String these, String allowed) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(these))
                .should()
                .dependOnClassesThat(resideInAPackage("org.beambench..")
                        .and(not(resideInAnyPackage(packages(these + " " + allowed)))))
                .check(CLASSES);
    }

    /** The order is support, record, io, engine, and then spec and analysis side by side. */
    @ParameterizedTest
    @CsvSource({
        "support, record io engine spec analysis",
        "record, io engine spec analysis",
        "io, engine spec analysis",
        "engine, spec analysis",
        "spec, analysis",
        "analysis, spec"
    })
    void theFrameworksParts_keepTheirOrder(String part, String later) {
        forbid(part, later);
    }

    @ParameterizedTest
    @CsvSource({
        "design.variant, design.baseline design.mannet training",
        "design.mannet, design.baseline",
        "spec, engine.plan engine.compute record.store record.logged",
        "engine.compute engine.script io, engine.plan record.store record.logged record.mlflow",
        "analysis.compare analysis.verdict report draw, spec engine io training"
    })
    void packages_doNotReachWhereTheyMustNot(String these, String those) {
        forbid(these, those);
    }

    private static void forbid(String these, String those) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(these))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(those))
                .check(CLASSES);
    }

    /** Built-in parts are found as services, as a plug-in's are. The activation plot is the one exception. */
    @ParameterizedTest
    @CsvSource({"users, users", "delay, delay design measure", "design, design users", "model, model"})
    void builtInParts_areNamedOnlyByTheirOwnKind(String part, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(users))
                .and()
                .doNotBelongToAnyOf(ActivationCurve.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(part))
                .check(CLASSES);
    }

    @Test
    void theReport_neverRunsAnAlgorithm() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("record.logged report draw"))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Algorithm.class, Algorithms.class, Evaluator.class, Problem.class)
                .check(CLASSES);
    }

    /** The root counts as a package too. At depth 1 a package stands together with those below it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void packages_haveNoCycles(int depth) {
        SliceAssignment byPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("org.beambench")
                        ? SliceIdentifier.of(Arrays.stream(type.getPackageName().split("\\."))
                                .limit(2 + depth)
                                .toList())
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "packages to depth " + depth;
            }
        };
        slices().assignedFrom(byPackage).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackage_hasAPackageInfoThatMarksItsNullness() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allMatch(one -> one.isAnnotatedWith(NullMarked.class));
    }
}
