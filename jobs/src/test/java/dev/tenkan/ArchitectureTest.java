package dev.tenkan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Those of core, and then those of jobs. */
  private static final List<String> ORDER =
      List.of(
          "problem",
          "math",
          "bond",
          "market",
          "pricing",
          "instrument",
          "valuation",
          "derivative",
          "history",
          "scenario",
          "risk",
          "book",
          "regression",
          "liquidity",
          "stress",
          "backtest",
          "dilution",
          "volatility",
          "firm",
          "jobs.spark",
          "jobs.io.store",
          "jobs.config",
          "jobs.io.file",
          "jobs.io.table",
          "jobs.io.vendor",
          "jobs.load",
          "jobs.result",
          "jobs.console",
          "jobs.report",
          "jobs.generate",
          "jobs.run",
          "jobs.price",
          "jobs.check",
          "jobs.var",
          "jobs.backtest",
          "jobs.regress",
          "jobs.study.volatility",
          "jobs.study.dilution",
          "jobs.study.liquidity",
          "jobs.study.firmvalue",
          "jobs.stress",
          "jobs.book",
          "cli",
          "api");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.tenkan");

  private static int rank(JavaClass type) {
    // The rooms of the pricer and of valuation each count as one.
    return ORDER.indexOf(
        type.getPackageName()
            .replaceFirst("^dev\\.tenkan\\.(internal\\.)?", "")
            .replaceFirst("^(pricing|valuation)\\..*", "$1"));
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(CLASSES)
        .filteredOn(type -> rank(type) < 0)
        .extracting(JavaClass::getPackageName)
        .containsOnly("dev.tenkan");
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        rank(use.getTargetClass().getBaseComponentType())
                            > rank(use.getOriginClass())))
        .isEmpty();
  }

  @Test
  void riskCodeKnowsInstrumentsOnlyThroughTheirModels() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..internal.history",
            "..internal.scenario",
            "..internal.risk",
            "..internal.stress",
            "..internal.backtest")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.tenkan.bond", "..pricing..", "..valuation..")
        .check(CLASSES);
  }

  @Test
  void onlyTheVectorKernelNeedsTheVectorModule() {
    noClasses()
        .that()
        .haveNameNotMatching(".*Vector(Sweeps|FloatSweeps|Weights|Choices|Hazard)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }

  @Test
  void onlyOneClassKnowsKryo() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.Box(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.esotericsoftware..")
        .check(CLASSES);
  }
}
