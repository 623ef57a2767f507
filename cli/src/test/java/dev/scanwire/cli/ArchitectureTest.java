package dev.scanwire.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import dev.scanwire.runtime.Internal;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The module table of docs/architecture.md, and the packages of docs/library.md. */
class ArchitectureTest {
  private static final String SYNTH = "dev.scanwire.hdl.synth..";
  private static final String[] ATPG = {
    "dev.scanwire.cosim.netlist..", "dev.scanwire.cosim.fault.."
  };
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.scanwire");

  private static ArchRule modules(String... usersOfHdl) {
    return layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("runtime")
        .definedBy("dev.scanwire.runtime..")
        .layer("hdl")
        .definedBy(resideInAPackage("dev.scanwire.hdl..").and(resideOutsideOfPackage(SYNTH)))
        .layer("synth")
        .definedBy(SYNTH)
        .layer("atpg")
        .definedBy(ATPG)
        .layer("cosim")
        .definedBy(resideInAPackage("dev.scanwire.cosim..").and(resideOutsideOfPackages(ATPG)))
        .layer("firmware-host")
        .definedBy("dev.scanwire.link..")
        .layer("cli")
        .definedBy("dev.scanwire.cli..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("firmware-host")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cosim")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("synth")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("atpg")
        .mayOnlyBeAccessedByLayers("cosim", "cli")
        .whereLayer("hdl")
        .mayOnlyBeAccessedByLayers(usersOfHdl);
  }

  @Test
  void modulesUseOnlyThoseBelowThem() {
    modules("synth", "cosim", "cli").check(SOURCE);
    assertThat(modules("cli").evaluate(SOURCE).hasViolation())
        .as("a stricter table is broken")
        .isTrue();
  }

  @Test
  void thePublicPackagesNeedNoOthers() throws IOException {
    String manual = Files.readString(Project.ROOT.resolve("docs/library.md"));
    Set<String> listed =
        Pattern.compile("`([a-z.]+)`")
            .matcher(manual.substring(manual.indexOf("| Packages |")))
            .results()
            .map(name -> "dev.scanwire." + name.group(1))
            .collect(Collectors.toSet());
    assertThat(SOURCE.stream().map(JavaClass::getPackageName)).containsAll(listed);
    List<String> leaks = new ArrayList<>();
    SOURCE.stream()
        .filter(type -> listed.contains(type.getPackageName()) && isVisible(type))
        .flatMap(type -> type.getMembers().stream())
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .forEach(
            member ->
                member.getAllInvolvedRawTypes().stream()
                    .filter(used -> used.getPackageName().startsWith("dev.scanwire"))
                    .filter(used -> !listed.contains(used.getPackageName()) || !isVisible(used))
                    .forEach(used -> leaks.add(member.getFullName() + " needs " + used.getName())));
    assertThat(leaks).isEmpty();
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  @Test
  void theRtlFormKnowsNothingOfScanTest() {
    assertThat(scanConcepts("dev.scanwire.hdl.rtl", false)).isEmpty();
    assertThat(scanConcepts("dev.scanwire.hdl.lib", false)).isEmpty();
    assertThat(scanConcepts("dev.scanwire.hdl.rtl", true))
        .as("the deprecated members break the rule")
        .anyMatch(found -> found.endsWith("RtlModule.core() has the name core"))
        .anyMatch(found -> found.endsWith("uses dev.scanwire.runtime.chain.Chains"));
  }

  /**
   * The names in a package that come from scan test, and its uses of types that are not general.
   */
  private static List<String> scanConcepts(String inPackage, boolean withDeprecated) {
    List<String> found = new ArrayList<>();
    for (JavaClass type : SOURCE) {
      boolean isChecked =
          type.getPackageName().equals(inPackage) || type.getName().contains("GateNetwork");
      if (isChecked && (withDeprecated || !type.isAnnotatedWith(Deprecated.class))) {
        check(type.getName(), type.getSimpleName(), type.getAllRawInterfaces(), found);
        for (JavaMember member : type.getMembers()) {
          Set<JavaClass> used = new HashSet<>(member.getAllInvolvedRawTypes());
          if (member instanceof JavaCodeUnit code) {
            code.getAccessesFromSelf().forEach(access -> used.add(access.getTargetOwner()));
            code.getInstanceofChecks().forEach(test -> used.add(test.getRawType()));
          }
          if (withDeprecated || !member.isAnnotatedWith(Deprecated.class)) {
            check(member.getFullName(), member.getName(), used, found);
          }
        }
      }
    }
    return found;
  }

  private static void check(String where, String name, Set<JavaClass> used, List<String> found) {
    String words = name.replaceAll("([a-z])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT);
    if (words.matches(
        "(.*_)?(scan|chain|core|tester|ate|capture|response|misr|signature|cube|pattern)[sd]?(_.*)?")) {
      found.add(where + " has the name " + name);
    }
    String general = "dev.scanwire.(hdl.(rtl|lib)\\..*|hdl.gates.GateNetwork.*|runtime.file.Words)";
    used.stream()
        .map(JavaClass::getBaseComponentType)
        .filter(type -> type.getName().startsWith("dev.scanwire"))
        .filter(type -> !type.getName().matches(general) || type.isAnnotatedWith(Deprecated.class))
        .forEach(type -> found.add(where + " uses " + type.getName()));
  }

  @Test
  void theHardwareAndSimulationPackagesHaveNoCycle() {
    slices().matching("dev.scanwire.hdl.(*)..").should().beFreeOfCycles().check(SOURCE);
    String simulation = "dev.scanwire.cosim(.(kernel|crossing|monitor|model|outside))?";
    slices()
        .matching("dev.scanwire.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            SOURCE.that(describe("simulate", type -> type.getPackageName().matches(simulation))));
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.scanwire.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(SOURCE);
  }

  @Test
  void theRtlSharesNoCodeWithTheEncodersOrSoftwareDecoders() {
    noClasses()
        .that()
        .resideInAPackage("dev.scanwire.hdl..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo("dev.scanwire.runtime.code.Decoder")
        .check(SOURCE);
  }
}
