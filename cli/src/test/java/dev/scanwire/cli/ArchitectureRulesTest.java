package dev.scanwire.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No code but an architecture's own, and one switch in each module, asks which architecture or test
 * port a chip has.
 */
class ArchitectureRulesTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.scanwire");

  /** The architectures' own classes, the rules, and the class that has each module's switch. */
  private static final String OWNERS =
      "dev\\.scanwire\\.("
          + String.join(
              "|",
              "runtime.chain.*",
              "runtime.code.broadcast.*",
              "runtime.stream.(ScanArchitecture|\\w+Scan|ChainSection|Combination)",
              "hdl.chip.\\w+Builder",
              "cli.report.(Architecture|Broadcast|Core)Summary",
              // It chooses the architecture that the user asks for.
              "cosim.flow.ChainPlan")
          + ")(\\$.*)?";

  private static final ArchRule NO_IDENTITY =
      noClasses()
          .that()
          .haveNameNotMatching(OWNERS)
          .should()
          .accessTargetWhere(
              reaches(
                  ".*\\.(ScanArchitecture\\.kind\\(|ScanArchitecture\\$Kind\\.|Chains\\.(isBoundary|fanOut|loading)\\().*"))
          .orShould()
          .dependOnClassesThat()
          .haveSimpleName("BroadcastCode");

  /**
   * Questions of identity that only the source shows: bytecode has no trace of what is compared.
   */
  private static final Pattern DISGUISED =
      Pattern.compile(
          "cores\\(\\)\\.isEmpty|BroadcastCode|\"broadcast\"|(([cC]hains|architecture)(\\(\\))?\\.(count|channels|handshakes)|(parts|cores)\\(\\)\\.size)\\(\\)(>|==|!=|<=)[01]\\b");

  private static DescribedPredicate<JavaAccess<?>> reaches(String member) {
    return DescribedPredicate.describe(
        "the target is " + member, access -> access.getTarget().getFullName().matches(member));
  }

  /** The planted faults. */
  static final class AsksForKind {
    boolean ask(TestStream stream) {
      return stream.architecture().kind() == ScanArchitecture.Kind.BROADCAST;
    }
  }

  static final class AsksTheChains {
    boolean ask(TestStream stream) {
      return stream.chains().isBoundary();
    }
  }

  @Test
  void onlyItsOwnersAskWhichArchitectureAStreamHas() {
    NO_IDENTITY.check(SOURCE);
  }

  @ParameterizedTest
  @ValueSource(classes = {AsksForKind.class, AsksTheChains.class})
  void theRuleFindsAPlantedQuestion(Class<?> planted) {
    assertThat(NO_IDENTITY.evaluate(new ClassFileImporter().importClasses(planted)).hasViolation())
        .isTrue();
  }

  @Test
  void noCountStandsInForTheQuestion() throws IOException {
    List<String> found = new ArrayList<>();
    for (String module : List.of("runtime", "hdl", "cosim", "firmware-host", "cli")) {
      Path root = Project.ROOT.resolve(module).resolve("src/main/java");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name =
              root.relativize(file).toString().replace(".java", "").replaceAll("[/\\\\]", ".");
          if (!name.matches(OWNERS)) {
            disguised(Files.readString(file))
                .forEach(text -> found.add(file.getFileName() + ": " + text));
          }
        }
      }
    }
    // This one only leaves the number out of a lone chain's name.
    assertThat(found).containsExactly("StandInCore.java: chains.count()==1");
    assertThat(disguised("stream.cores()\n.isEmpty() || stream.chains().channels() > 1"))
        .hasSize(2);
  }

  private static List<String> disguised(String source) {
    return DISGUISED
        .matcher(source.replaceAll("\\s", ""))
        .results()
        .map(match -> match.group())
        .toList();
  }

  @Test
  void theTestPortIsChosenOnce() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.scanwire.cli..")
        .and()
        .haveNameNotMatching(
            // The last two give out the TAP itself.
            ".*\\.(ChipOptions|TestPort|Pinout|\\w+Pads|PortDriver|Cosimulation|BuiltinSession)(\\$.*)?")
        .should()
        .accessTargetWhere(
            reaches(".*\\.(ChipOptions\\.jtag\\(\\)|Pinout\\.isJtag\\(\\)|TestPort\\.(PINS|TAP))"))
        .check(SOURCE);
  }

  @Test
  void noArchitectureKnowsWhichCoreItHas() {
    classes()
        .that()
        .implement("dev.scanwire.hdl.chip.Core")
        .should()
        .onlyHaveDependentClassesThat()
        .haveNameMatching(".*\\.(Chip|\\w+Core)(\\$.*)?")
        .check(SOURCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.scanwire.(**)", "dev.scanwire.runtime.(*).."})
  void packagesHaveNoCycle(String packages) {
    slices()
        .matching(packages)
        .should()
        .beFreeOfCycles()
        .check(
            SOURCE.that(
                JavaClass.Predicates.resideInAnyPackage(
                    "dev.scanwire.runtime..", "dev.scanwire.link..")));
  }
}
