package dev.scanwire.runtime.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warnings and folds in a stream file, and sections from later versions. */
class FormatTwoTest {
  private static final CubeSet CUBES = CubeSet.of("01X", "1X0");
  private static final TestStream PLAIN = Samples.encode(CUBES, "golomb:m=2", Fill.PAPER);
  private static final Warning CLOCKING =
      new Warning(Warning.Kind.CLOCKING, "p.stil:9: two pulses, \u00b5");

  @TempDir Path folder;

  private byte[] bytes(TestStream stream) throws IOException {
    StreamFile.write(stream, folder.resolve("s.scw"));
    return Files.readAllBytes(folder.resolve("s.scw"));
  }

  private int version(TestStream stream) throws IOException {
    return ByteBuffer.wrap(bytes(stream)).getInt(8);
  }

  private static TestStream read(byte[] bytes) {
    return StreamFile.read(InputFile.of("s.scw", new ByteArrayInputStream(bytes)));
  }

  /** A sound file of a version, with one more section. */
  private static byte[] with(byte[] file, int version, String name, SectionWriter.Payload payload)
      throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    payload.writeTo(new DataOutputStream(content));
    byte[] padded = Arrays.copyOf(content.toByteArray(), (content.size() + 7) / 8 * 8);
    int tag = ByteBuffer.wrap(name.getBytes(UTF_8)).getInt();
    CRC32C crc = new CRC32C();
    crc.update(padded);
    ByteBuffer all = ByteBuffer.allocate(file.length + 16 + padded.length).put(file);
    all.putInt(tag)
        .putInt(StreamLayout.sectionChecksum(crc, tag, content.size()))
        .putLong(content.size())
        .put(padded);
    return all.putInt(8, version)
        .putInt(12, StreamLayout.fileChecksum(version, all.capacity()))
        .putLong(16, all.capacity())
        .array();
  }

  private static Logic logic() {
    Gates.Builder gates = new Gates.Builder();
    int[] cells = IntStream.range(0, 3).map(column -> gates.add(Gate.INPUT, null)).toArray();
    return new Logic("n.v", gates.build(), cells, cells);
  }

  @Test
  void writesVersionOneUnlessANewSectionIsNeeded() throws IOException {
    assertThat(bytes(PLAIN.withWarnings(List.of(new Warning(Warning.Kind.NO_EFFECT, "idle")))))
        .isEqualTo(bytes(PLAIN));
    assertThat(version(PLAIN)).isEqualTo(1);
    assertThat(version(PLAIN.withFold(Fold.TRIPLES).withLogic(logic()))).isEqualTo(1);
    assertThat(version(PLAIN.withLogic(logic()))).isEqualTo(2);
    assertThat(version(PLAIN.withWarnings(List.of(CLOCKING)))).isEqualTo(2);
  }

  @Test
  void keepsItsWarningsThroughEveryChange() throws IOException {
    TestStream stream =
        PLAIN
            .withWarnings(List.of(CLOCKING, CLOCKING))
            .withLogic(logic())
            .withoutLogic()
            .withLayout(Layout.NONE);
    assertThat(read(bytes(stream.stripped())).warnings()).containsExactly(CLOCKING);
  }

  @Test
  void eachCoreKeepsItsOwn() throws IOException {
    EncodeOptions golomb = EncodeOptions.of("golomb");
    TestStream stream =
        Interleaving.encode(
            List.of(
                new Interleaving.Core("a", CUBES, golomb),
                new Interleaving.Core("b", CUBES, golomb, List.of(CLOCKING))),
            OptionalInt.empty());
    assertThat(version(stream)).isEqualTo(2);
    Warning whole = new Warning(Warning.Kind.SET_UP, "of the chip");
    TestStream back = read(bytes(stream.withWarnings(List.of(whole, CLOCKING)).stripped()));
    assertThat(back.warnings()).containsExactly(whole, CLOCKING);
    assertThat(back.parts())
        .extracting(TestStream::warnings)
        .containsExactly(List.of(), List.of(CLOCKING));
  }

  @Test
  void boundsItsWarningsAndSaysSo() throws IOException {
    List<Warning> many =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    new Warning(
                        Warning.Kind.TIMING, i + "\n\u001b" + "x".repeat(i == 0 ? 70_000 : 1)))
            .toList();
    List<Warning> kept = read(bytes(PLAIN.withWarnings(many))).warnings();
    assertThat(kept).hasSize(1000);
    assertThat(kept.get(0).message()).hasSize(4096).startsWith("0  xx").endsWith("...");
    assertThat(kept.get(999).message()).startsWith("201 more warnings");
  }

  @Test
  void aSignedStreamKeepsItsFoldWhenItIsGivenItsLogicAgain() throws IOException {
    for (Fold fold : Fold.values()) {
      TestStream signed = PLAIN.withLogic(logic()).withFold(fold);
      TestStream back = read(bytes(signed));
      assertThat(back.withLogic(logic()).signature()).isEqualTo(signed.signature());
      assertThat(back.warnings())
          .extracting(Warning::kind)
          .isEqualTo(fold == Fold.TRIPLES ? List.of(Warning.Kind.ALIASING) : List.of());
    }
    TestStream dense = read(bytes(PLAIN.withLogic(logic())));
    assertThatThrownBy(() -> dense.withFold(Fold.TRIPLES)).hasMessageContaining("give n.v");
  }

  @Test
  void skipsWhatItMayAndRefusesTheRestByName() throws IOException {
    byte[] file = bytes(PLAIN);
    SectionWriter.Payload payload = out -> out.writeUTF("later");
    byte[] skippable = with(file, 2, "note", payload);
    assertThat(read(skippable).signature()).isEqualTo(PLAIN.signature());
    skippable[file.length + 18] ^= 1;
    assertThatThrownBy(() -> read(skippable)).hasMessageContaining("fails its checksum");
    assertThatThrownBy(() -> read(with(file, 2, "MASK", payload)))
        .hasMessage(
            "s.scw: the stream has the section MASK, which is from a newer Scanwire; upgrade Scanwire");
    for (String tag : List.of("note", "WARN")) {
      assertThatThrownBy(() -> read(with(file, 1, tag, payload))).hasMessageContaining("damaged");
    }
    byte[] signed = bytes(PLAIN.withFold(Fold.TRIPLES).withLogic(logic()));
    assertThatThrownBy(() -> read(with(signed, 2, "FOLD", payload)))
        .hasMessageContaining("the fold later, which is from a newer");
  }

  @Test
  void repeatsAKindOfWarningThatItDoesNotKnow() throws IOException {
    byte[] later =
        with(
            bytes(PLAIN),
            2,
            "WARN",
            out -> {
              out.writeInt(1);
              out.writeUTF("masked");
              out.writeUTF("9 cells");
            });
    assertThat(read(later).warnings())
        .containsExactly(new Warning(Warning.Kind.OTHER, "masked: 9 cells"));
    byte[] endless = with(bytes(PLAIN), 2, "WARN", out -> out.writeInt(Integer.MAX_VALUE));
    assertThatThrownBy(() -> read(endless)).hasMessageContaining("damaged");
  }
}
