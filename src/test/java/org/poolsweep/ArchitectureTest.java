package org.poolsweep;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.poolsweep.model.Lab;
import org.poolsweep.model.Pool;
import org.poolsweep.model.TestResult;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importUrl(Pool.class.getProtectionDomain().getCodeSource().getLocation());
  private static final String[] LIBRARY = {
    "org.poolsweep.memo",
    "org.poolsweep.model",
    "org.poolsweep.kernel",
    "org.poolsweep.inference.ct",
    "org.poolsweep.inference.particles",
    "org.poolsweep.inference.trellis",
    "org.poolsweep.inference",
    "org.poolsweep.design.fixed",
    "org.poolsweep.design.search",
    "org.poolsweep.design",
    "org.poolsweep.simulation",
    "org.poolsweep.estimate",
    "org.poolsweep.estimate.chain"
  };

  @Test
  void eachLibraryPackageUsesOnlyEarlierOnesAndNoFiles() {
    List<String> allowed =
        new ArrayList<>(
            List.of(
                "java.lang..",
                "java.util..",
                "jdk.incubator.vector",
                "org.apache.commons.math3..",
                "org.jspecify.."));
    for (String name : LIBRARY) {
      allowed.add(name);
      classes()
          .that()
          .resideInAPackage(name)
          .should()
          .onlyDependOnClassesThat(
              resideInAnyPackage(allowed.toArray(String[]::new))
                  .or(belongToAnyOf(ByteBuffer.class, DoubleBuffer.class, Serializable.class)))
          .check(MAIN);
    }
  }

  @Test
  void theLibraryLeavesTheConsoleAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(LIBRARY)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(MAIN);
  }

  @Test
  void onlyOnePackageKnowsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.poolsweep.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(MAIN);
  }

  @Test
  void theStatisticsOfAStudyKnowNoDrawing() {
    noClasses()
        .that()
        .resideInAnyPackage("org.poolsweep.study", "org.poolsweep.race")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.jfree..", "org.poolsweep.chart")
        .check(MAIN);
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(MAIN.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .hasSizeGreaterThan(100)
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyJobsAndTheLabReadALabsFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..input..", "..job", "..lab", "..cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.poolsweep.input..")
        .check(MAIN);
  }

  @Test
  void noPackageIsCrowded() {
    assertThat(
            MAIN.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(30));
  }

  @Test
  void dataMovesOneWay() {
    slices().matching("org.poolsweep.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void nothingThatRebuildsAResultCanDropItsReading() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Lab.class)
        .and()
        .doNotHaveSimpleName("ReplayCommand")
        .should()
        .callConstructor(TestResult.class, Pool.class, boolean.class)
        .check(MAIN);
  }
}
