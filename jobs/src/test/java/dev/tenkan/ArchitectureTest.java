package dev.tenkan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> CORE =
      List.of(
          "bond",
          "market",
          "pricing",
          "scenario",
          "risk",
          "backtest",
          "firm",
          "regression",
          "dilution",
          "liquidity");
  private static final List<String> JOBS =
      List.of(
          "problem",
          "storage",
          "settings",
          "saved",
          "table",
          "input",
          "output",
          "report",
          "synthetic",
          "job",
          "check",
          "var",
          "backtests",
          "panel",
          "study",
          "gap",
          "stress",
          "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.tenkan");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "dev.tenkan." + name).toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    slices().matching("dev.tenkan.(*)").should().beFreeOfCycles().check(CLASSES);
    for (List<String> order : List.of(CORE, JOBS)) {
      for (int i = 1; i < order.size(); i++) {
        noClasses()
            .that()
            .resideInAnyPackage(packages(order.subList(0, i)))
            .should()
            .dependOnClassesThat()
            .resideInAPackage("dev.tenkan." + order.get(i))
            .check(CLASSES);
      }
    }
  }

  @Test
  void onlyTheVectorKernelNeedsTheVectorModule() {
    noClasses()
        .that()
        .haveNameNotMatching(".*Vector(Sweeps|Weights)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }
}
