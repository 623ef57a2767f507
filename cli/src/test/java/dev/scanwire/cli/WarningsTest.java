package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.scanwire.cli.command.Commands;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Warnings reach every report, and a stream keeps what it has when it is encoded again. */
@Timeout(120)
class WarningsTest {
  @TempDir Path folder;

  private Path patterns;
  private Path netlist;

  @BeforeEach
  void writeTheDesign() throws IOException {
    patterns = Files.writeString(folder.resolve("p.stil"), Toy.STIL);
    netlist = Files.writeString(folder.resolve("toy.v"), Toy.NETLIST);
  }

  private static List<String> kinds(JsonNode result) {
    assertThat(result.get("warnings").isArray()).isTrue();
    return result.get("warnings").findValuesAsText("kind");
  }

  private Path encode(String name, Object... words) {
    Path file = folder.resolve(name);
    Invocation.json(0, Stream.concat(Stream.of("encode", "-o", file), Stream.of(words)).toArray());
    return file;
  }

  @Test
  void everyCommandHasTheKeyEvenAfterAnError() {
    for (String command : Commands.commandLine().getSubcommands().keySet()) {
      assertThat(kinds(Invocation.json(2, command, "--colour"))).isEmpty();
    }
    assertThat(kinds(Invocation.json(0, "run", patterns, "--netlist", netlist))).isEmpty();
    assertThat(kinds(Invocation.json(2, "run", patterns, "--no-inputs --inject cell:9/0")))
        .containsExactly("inputs-left-out");
  }

  @Test
  void aStreamRepeatsWhatConcernsItsTest() throws IOException {
    Path first = encode("a.scw", patterns, "--no-inputs --code fdr --ratio 2");
    Path stream = encode("b.scw", first, "--code golomb --strip");
    Path out = folder.resolve("out");
    for (String command : List.of("run", "cosim", "analyse", "inspect")) {
      assertThat(kinds(Invocation.json(0, command, stream)))
          .as(command)
          .containsExactly("inputs-left-out");
    }
    for (String command : List.of("decode", "export --format stil", "export --format svf")) {
      assertThat(kinds(Invocation.json(0, command, stream, "-o", out)))
          .containsExactly("inputs-left-out");
      assertThat(Files.readString(out).contains("WARNING inputs-left-out"))
          .isEqualTo(command.startsWith("export"));
    }
    assertThat(kinds(Invocation.json(0, "hdl", stream, "-o", folder.resolve("rtl"))))
        .containsExactly("inputs-left-out");
  }

  @Test
  void eachInterleavedCoreKeepsItsOwn() {
    Path bare = encode("bare.scw", patterns, "--no-inputs");
    TestStream stream =
        StreamFile.read(encode("both.scw", bare, patterns, bare, "--interleave --strip"));
    assertThat(stream.parts()).extracting(core -> core.warnings().size()).containsExactly(1, 0, 1);
  }

  @Test
  void everyFormOfAVerdictHasThem() throws IOException {
    Path stream =
        encode(
            "s.scw",
            Files.copy(patterns, folder.resolve("<b>" + "p".repeat(200))),
            "--no-inputs --code fdr");
    String message = StreamFile.read(stream).warnings().get(0).message();
    assertThat(message).contains("its data inputs (d)");
    Invocation text =
        Invocation.of(
            "run",
            stream,
            "--stdf",
            folder.resolve("l.stdf"),
            "--jsonl",
            folder.resolve("l.jsonl"));
    assertThat(text.out().lines().toList()).endsWith("warning     " + message, "verdict     pass");
    assertThat(text.err().lines()).containsExactly("scanwire: warning: " + message);
    assertThat(Stdf.texts(folder.resolve("l.stdf"))).hasSize(2);
    assertThat(String.join("", Stdf.texts(folder.resolve("l.stdf"))).replace("... ", ""))
        .isEqualTo("warning inputs-left-out: " + message);
    assertThat(kinds(new ObjectMapper().readTree(folder.resolve("l.jsonl").toFile())))
        .containsExactly("inputs-left-out");
    assertThat(Invocation.of("run", stream, "--csv").out())
        .contains(",verdict,warnings")
        .contains(",pass,inputs-left-out");
    Invocation.json(0, "cosim", stream, "--html", folder.resolve("r.html"));
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("Warning (inputs-left-out)")
        .doesNotContain("<b>");
  }

  @Test
  void inspectKeepsItsStringsBesideTheTypedList() {
    JsonNode file = Invocation.json(0, "inspect", patterns, "--no-inputs");
    assertThat(file.get("typedWarnings").findValuesAsText("kind"))
        .containsExactly("inputs-left-out");
    assertThat(file.get("warnings"))
        .containsExactly(file.get("typedWarnings").get(0).get("message"));
    JsonNode stream = Invocation.json(0, "inspect", encode("s.scw", patterns, "--no-inputs"));
    assertThat(stream.get("warnings"))
        .isEqualTo(stream.get("typedWarnings"))
        .isEqualTo(file.get("typedWarnings"));
  }

  @Test
  void leavingOutInputsThatAreNeverDrivenLosesNothing() throws IOException {
    Files.writeString(patterns, Toy.STIL.replaceAll("d = [01];", "d = N;"));
    assertThat(kinds(Invocation.json(0, "run", patterns, "--no-inputs")))
        .containsExactly("no-effect");
  }

  @Test
  void aSignedStreamIsNotEncodedAgainWithoutItsNetlist() {
    Path signed = encode("signed.scw", patterns, "--netlist", netlist, "--code fdr");
    Path out = folder.resolve("out");
    for (String flags : List.of("--code golomb", "--diff", "--chains 2", "--objective area")) {
      Invocation.of("run", signed, flags).assertRefused(2, "responses of toy.v", "--netlist");
      for (String command : List.of("encode", "hdl", "export --format stil")) {
        Invocation.of(command, signed, flags, "-o", out).assertRefused(2, "responses of toy.v");
      }
    }
    Invocation.of("encode", signed, patterns, "--interleave -o", out)
        .assertRefused(2, "responses of toy.v");
    assertThat(out).doesNotExist();
    assertThat(kinds(Invocation.json(0, "decode", signed, "--code golomb -o", out)))
        .containsExactly("coverage-lost");
    assertThat(
            StreamFile.read(encode("b.scw", signed, "--code golomb --netlist", netlist)).netlist())
        .contains("toy.v");
  }

  @Test
  void encodingAgainChangesOnlyWhatIsNamed() {
    Path first =
        encode("a.scw", patterns, "--code fdr --fill paper --diff --chains 2 --loading selector");
    TestStream before = StreamFile.read(first);
    for (String flags : List.of("--code golomb", "--code auto", "--objective time")) {
      TestStream after = StreamFile.read(encode("b.scw", first, flags));
      assertThat(List.of(after.fill(), after.isDiff(), after.chains()))
          .isEqualTo(List.of(Fill.PAPER, true, before.chains()));
      assertThat(after.layout().chains()).extracting(Chain::name).containsExactly("only");
    }
    assertThat(StreamFile.read(encode("b.scw", first, "--no-diff")).isDiff()).isFalse();
    assertThat(StreamFile.read(encode("b.scw", first, "--code trc")).isDiff()).isFalse();
    assertThat(StreamFile.read(encode("b.scw", first, "--objective power")).fill())
        .isEqualTo(Fill.LOW_POWER);
    Path boundary = encode("c.scw", Invocation.SAMPLE, "--code fdr --non-scan");
    assertThat(StreamFile.read(encode("b.scw", boundary, "--code efdr")).chains().isBoundary())
        .isTrue();
  }

  @Test
  void aStreamKeepsItsFoldUntilItIsSignedAnew() {
    Path old =
        encode("old.scw", patterns, "--netlist", netlist, "--code fdr --fold triples --strip");
    JsonNode run = Invocation.json(0, "run", old, "--netlist", netlist);
    assertThat(kinds(run)).containsExactly("aliasing");
    assertThat(run.get("warnings").toString()).contains("with toy.v and the fold dense");
    Invocation.of("run", old, "--fold dense").assertRefused(2, "give toy.v with --netlist");
    JsonNode anew =
        Invocation.json(
            0,
            "run",
            encode("new.scw", old, "--fold dense --netlist", netlist),
            "--netlist",
            netlist);
    assertThat(kinds(anew)).isEmpty();
    assertThat(anew.get("signature"))
        .isNotEqualTo(run.get("signature"))
        .isEqualTo(
            Invocation.json(0, "run", patterns, "--code fdr --netlist", netlist).get("signature"));
    Path whole = encode("whole.scw", patterns, "--netlist", netlist, "--code fdr --fold triples");
    assertThat(StreamFile.read(encode("b.scw", whole, "--code alt --netlist", netlist)).fold())
        .isEqualTo(Fold.TRIPLES);
  }
}
