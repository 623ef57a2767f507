package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Files with no scan statement: tests without scan, and scans that are unrolled. */
class FlatVectorsTest {
  private static final String UNROLLED = "unrolled.stil";
  private static final List<List<Integer>> PULSE = List.of(List.of(0));

  private static String flat(String vectors) {
    return "STIL 1.0; Signals { clk In; a In; b In; y Out; } Pattern p { " + vectors + " }";
  }

  @Test
  void keepsVectorsThatCompareNothing() {
    String text = flat("V { a=0; b=1; } V { a=1; } V { a=1; } V { b=0; y=H; } V { a=0; y=X; }");
    assertThat(Texts.cubes(text)).containsExactly("X01", "X11", "X11", "X10", "X00");
  }

  @Test
  void aForceAMeasureAndAPulseAreOnePattern() {
    String pattern = "V { clk=0; a=%s; b=%s; } V { y=%s; } C { y=X; } V { clk=P; } ";
    String text = flat(pattern.formatted(0, 1, "H") + pattern.formatted(1, 1, "L").repeat(2));
    PatternSet set = Texts.load(text);
    assertThat(Texts.cubes(text)).containsExactly("01", "11", "11");
    assertThat(set.cycles(0)).containsExactly(new Cycle("001", "1", PULSE));
    assertThat(set.isSequential()).isTrue();
    assertThat(set.warnings()).isEmpty();
  }

  @Test
  void everyPulseOfALoopIsAPattern() {
    assertThat(Texts.cubes(flat("V { clk=P; a=1; b=0; } Loop 3 { V { } }"))).hasSize(4);
  }

  @Test
  void warnsOfAVectorThatDoesNotPulse() {
    String text = flat("V { clk=P; a=0; b=0; } V { clk=0; a=1; y=H; } V { clk=P; b=1; }");
    assertThat(Texts.cubes(text)).containsExactly("00", "10", "11");
    assertThat(Texts.warningKinds(text)).containsExactly(Warning.Kind.CLOCKING);
  }

  @Test
  void findsAClockThatIsWrittenAsLevels() {
    String text = flat("V { clk=0; a=1; b=0; } V { clk=1; } V { clk=0; b=1; } V { clk=1; }");
    assertThat(Texts.cubes(text)).containsExactly("10", "11");
    assertThat(Texts.load(text).isSequential()).isTrue();
  }

  @Test
  void rollsShiftsBackIntoScans() {
    String text = Texts.sample(UNROLLED);
    PatternSet set = Texts.load(text);
    assertThat(Texts.cubes(text)).containsExactly("1101", "0X10");
    assertThat(Texts.unloads(text)).containsExactly("011", "1X0");
    assertThat(set.cycles(0)).containsExactly(new Cycle("00X1", "1X", PULSE));
    assertThat(set.isSequential()).isFalse();
    assertThat(set.warnings()).isEmpty();
  }

  @Test
  void keepsEveryVectorWhereTheShiftsDoNotAgreeOnALength() {
    String text = Texts.edited(UNROLLED, "V { all = P1NN XX; }", "");
    assertThat(Texts.load(text).chains()).isEmpty();
    assertThat(Texts.load(text).isSequential()).isTrue();
    assertThat(Texts.cubes(text)).hasSize(10).startsWith("11X", "11X", "10X", "0X1");
  }

  @Test
  void warnsOfAnInputThatMovesDuringAScan() {
    String text = Texts.edited(UNROLLED, "P10N XL", "P100 XL", "P11N XH", "P111 XH");
    assertThat(Texts.warningKinds(text)).containsExactly(Warning.Kind.INPUTS_LEFT_OUT);
    assertThat(Texts.load(text.replace("P100", "P101")).warnings()).isEmpty();
  }

  private static String draw(SplittableRandom random, String from, int count) {
    StringBuilder text = new StringBuilder();
    random.ints(count, 0, from.length()).forEach(i -> text.append(from.charAt(i)));
    return text.toString();
  }

  @Test
  void unrollingRandomScansOfUnequalChainsLosesNothing() {
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int length = random.nextInt(2, 9);
      int shorter = random.nextInt(1, length + 1);
      int on = random.nextInt(2);
      StringBuilder text =
          new StringBuilder(
              """
              STIL 1.0; Signals { ck In; se In; i0 In; i1 In; a In; o0 Out; o1 Out; }
              SignalGroups { all = 'ck + se + i0 + i1 + a + o0 + o1'; }
              ScanStructures { ScanChain c0 { ScanLength %d; ScanIn i0; ScanOut o0; }
                ScanChain c1 { ScanLength %d; ScanIn i1; ScanOut o1; } }
              Pattern p {
              """
                  .formatted(length, shorter));
      List<String> cubes = new ArrayList<>();
      List<String> unloads = new ArrayList<>();
      String unload = "X".repeat(length + shorter);
      for (int left = random.nextInt(1, 5); left >= 0; left--) {
        String load = draw(random, "01N", length + shorter + 1);
        String paddedLoad = "0".repeat(length - shorter) + load.substring(length);
        String paddedUnload = unload.substring(length) + "X".repeat(length - shorter);
        for (int i = 0; i < length; i++) {
          text.append(
              "V { all = P%d%c%cN%c%c; }\n"
                  .formatted(
                      on,
                      load.charAt(i),
                      paddedLoad.charAt(i),
                      unload.charAt(i),
                      paddedUnload.charAt(i)));
        }
        if (left > 0) {
          text.append("V { all = P%dNN%cXX; }\n".formatted(1 - on, load.charAt(length + shorter)));
          unload = draw(random, "LH", length + shorter);
          cubes.add(load.replace('N', 'X'));
          unloads.add(unload.replace('L', '0').replace('H', '1'));
        }
      }
      assertThat(Texts.cubes(text + "}")).as("%s", text).isEqualTo(cubes);
      assertThat(Texts.unloads(text + "}")).as("%s", text).isEqualTo(unloads);
    }
  }
}
