package io.registor.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.registor");

  @Test
  void dependenciesPointDownTheListOfModules() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("tools")
        .definedBy("io.registor.tools..")
        .layer("host-lib")
        .definedBy("io.registor.host..")
        .layer("device-emu")
        .definedBy("io.registor.device..")
        .layer("fs-layout")
        .definedBy("io.registor.layout..")
        .optionalLayer("query-compiler")
        .definedBy("io.registor.query..")
        .layer("regex-compiler")
        .definedBy("io.registor.regex..")
        .layer("search-engines")
        .definedBy("io.registor.engine..")
        .layer("protocol")
        .definedBy("io.registor.protocol..")
        .layer("engine-api")
        .definedBy("io.registor.plugin..")
        .whereLayer("engine-api")
        .mayNotAccessAnyLayer()
        .whereLayer("tools")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("device-emu")
        .mayOnlyAccessLayers("search-engines", "protocol", "engine-api")
        .whereLayer("fs-layout")
        .mayNotAccessAnyLayer()
        .whereLayer("query-compiler")
        .mayOnlyAccessLayers("regex-compiler", "protocol")
        .whereLayer("regex-compiler")
        .mayOnlyAccessLayers("protocol")
        .whereLayer("search-engines")
        .mayOnlyAccessLayers("protocol", "engine-api")
        .whereLayer("protocol")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void onlyTheEmbeddedTransportKnowsTheEmulator() {
    noClasses()
        .that()
        .resideInAPackage("io.registor.host..")
        .and()
        .haveNameNotMatching(".*\\.transport\\.Embedded[^.]*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.registor.device..")
        .check(PRODUCT);
  }

  @Test
  void oneClassCallsTheCLibrary() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.layout\\.linux\\.Descriptor[^.]*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jnr..")
        .check(PRODUCT);
  }

  @Test
  void onePackageUsesTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.registor.engine.kernel.vector")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(PRODUCT);
  }

  @Test
  void onlyTheBenchmarkUsesOtherRegexLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.registor.tools.bench")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.re2j..", "org.safere..", "com.hankcs..")
        .check(PRODUCT);
  }

  @Test
  void aSearchDoesNotWaitForPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.registor.tools",
            "io.registor.tools.bench",
            "io.registor.tools.drive",
            "io.registor.tools.experiment",
            "io.registor.tools.replay",
            "io.registor.tools.files",
            "io.registor.tools.manual",
            "io.registor.tools.serve")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(PRODUCT);
  }
}
