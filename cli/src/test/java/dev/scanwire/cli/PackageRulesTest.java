package dev.scanwire.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.scanwire.cli.command.Commands;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

/** What keeps the packages apart. */
class PackageRulesTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.scanwire");

  @Test
  void noPackageIsPartOfACycle() {
    slices().matching("dev.scanwire.(**)").should().beFreeOfCycles().check(SOURCE);
    SliceAssignment planted =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().equals("dev.scanwire.runtime.cube")
                ? SliceIdentifier.of(String.valueOf(type.getSimpleName().equals("CubeSet")))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "CubeSet, apart from its package";
          }
        };
    assertThat(
            slices()
                .assignedFrom(planted)
                .should()
                .beFreeOfCycles()
                .evaluate(SOURCE)
                .hasViolation())
        .isTrue();
  }

  /** ArchUnit does not see strings, so they are looked for in the class files. */
  private static ArchCondition<JavaClass> nameAFlag() {
    Pattern flags =
        Pattern.compile(
            Commands.commandLine().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .map(OptionSpec::longestName)
                .distinct()
                .collect(Collectors.joining("|", "(?:(?<= )|(?=--))(", ")(?![a-z=-])")));
    return new ArchCondition<>("name a flag of the command line") {
      @Override
      public void check(JavaClass type, ConditionEvents events) {
        try (InputStream in = type.getSource().orElseThrow().getUri().toURL().openStream()) {
          flags
              .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
              .results()
              .forEach(
                  flag ->
                      events.add(
                          SimpleConditionEvent.satisfied(
                              type, type.getName() + " names " + flag.group())));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  @Test
  void onlyTheCommandLineNamesItsFlags() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.scanwire.cli..")
        .should(nameAFlag())
        .check(SOURCE);
    assertThat(
            noClasses()
                .that()
                .resideInAPackage("dev.scanwire.cli.command")
                .should(nameAFlag())
                .evaluate(SOURCE)
                .hasViolation())
        .isTrue();
  }
}
