package dev.scanwire.runtime.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.LowPowerFill;
import dev.scanwire.testkit.EdgeCases;
import dev.scanwire.testkit.Samples;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact fills against trying every fill, with the sizes worked out from the text. */
class ExactFillTest {
  private static int fdr(int length) {
    return 2 * (31 - Integer.numberOfLeadingZeros(length + 2));
  }

  private static int size(String code, String bits) {
    if (code.startsWith("bm")) {
      return 3 + merged(bits, Integer.parseInt(code.substring(5)));
    }
    int size = 0;
    char value = '0';
    for (int at = 0; at < bits.length(); ) {
      value = code.equals("efdr") ? bits.charAt(at) : value;
      int length = 0;
      while (at + length < bits.length() && bits.charAt(at + length) == value) {
        length++;
      }
      at += length + 1;
      size +=
          switch (code) {
            case "runlength:b=2" -> 2 * (length / 3 + 1);
            case "golomb:m=4" -> length / 4 + 3;
            case "efdr" -> 1 + fdr(length - 1);
            default -> fdr(length);
          };
      value = code.equals("alt") ? (char) (value ^ 1) : value;
    }
    return size;
  }

  /** Tries every cut into words. It takes cubes too, since Xs in a word can always be filled. */
  private static int merged(String bits, int size) {
    int blocks = (bits.length() + size - 1) / size;
    int[] best = new int[blocks + 1];
    for (int start = blocks - 1; start >= 0; start--) {
      best[start] = Integer.MAX_VALUE;
      char[] block = "X".repeat(size).toCharArray();
      boolean agrees = true;
      for (int count = 1; count <= 62 && start + count <= blocks && agrees; count++) {
        for (int i = 0; i < size; i++) {
          int at = (start + count - 1) * size + i;
          if (at < bits.length() && bits.charAt(at) != 'X') {
            agrees &= block[i] == 'X' || block[i] == bits.charAt(at);
            block[i] = bits.charAt(at);
          }
        }
        if (agrees) {
          best[start] = Math.min(best[start], word(count, new String(block)) + best[start + count]);
        }
      }
    }
    return best[0];
  }

  private static int word(int count, String block) {
    if (count == 1) {
      return 1 + block.length();
    }
    int head = count == 2 ? 2 : count < 7 ? 5 : count < 15 ? 7 : count < 31 ? 9 : 10;
    return head + (block.contains("0") && block.contains("1") ? 1 + block.length() : 2);
  }

  private static int bestOfAllFills(String code, String cube) {
    return cube.contains("X")
        ? Math.min(
            bestOfAllFills(code, cube.replaceFirst("X", "0")),
            bestOfAllFills(code, cube.replaceFirst("X", "1")))
        : size(code, cube);
  }

  @ParameterizedTest
  @ValueSource(strings = {"runlength:b=2", "golomb:m=4", "fdr", "alt", "efdr", "bm:b=4", "bm:b=5"})
  @Tag("slow")
  void equalsBruteForce(String code) {
    int tried = 0;
    for (int seed = 0; tried < 400; seed++) {
      CubeSet cubes = EdgeCases.stretches(seed, 1 + seed % 3, 1 + seed % 17);
      cubes = seed % 2 == 0 ? cubes : Samples.random(seed, cubes.size(), cubes.width(), 0.6);
      String joined = String.join("", Samples.lines(cubes));
      if (joined.chars().filter(c -> c == 'X').count() <= 10) {
        tried++;
        assertThat(Samples.encode(cubes, code, Fill.OPTIMAL).symbols().size())
            .as(joined)
            .isEqualTo(bestOfAllFills(code, joined));
      }
    }
  }

  /** The cheapest path over every word that could start at every position. */
  private static int quadratic(String code, String cube) {
    int shortest = code.equals("efdr") ? 1 : 0;
    int[][] best = new int[cube.length() + 2][2];
    for (int at = cube.length() - 1; at >= 0; at--) {
      for (int value = 0; value < 2; value++) {
        best[at][value] = 1 << 20;
        for (int end = at; end <= cube.length(); end++) {
          char next = end < cube.length() ? cube.charAt(end) : 'X';
          if (next != '0' + value && end - at >= shortest) {
            int bits = shortest + fdr(end - at - shortest) + best[end + 1][1 - value];
            best[at][value] = Math.min(best[at][value], bits);
          }
          if (next == '1' - value) {
            break;
          }
        }
      }
      if (shortest == 1) {
        Arrays.fill(best[at], Math.min(best[at][0], best[at][1]));
      }
    }
    return best[0][0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"alt", "efdr", "bm:b=4", "bm:b=7"})
  @Tag("slow")
  void equalsAnExhaustiveProgrammeOverLongGaps(String code) {
    for (int seed = 0; seed < 300; seed++) {
      CubeSet cubes =
          seed % 2 == 0 ? EdgeCases.stretches(seed, 2, 300) : Samples.random(seed, 2, 300, 0.04);
      String joined = String.join("", Samples.lines(cubes));
      assertThat(Samples.encode(cubes, code, Fill.OPTIMAL).symbols().size())
          .as(joined)
          .isEqualTo(code.startsWith("bm") ? size(code, joined) : quadratic(code, joined));
    }
  }

  @Test
  void lowPowerFillHasTheFewestWeightedTransitions() {
    for (int seed = 0; seed < 100; seed++) {
      Cube cube = Samples.random(seed, 1, 10, 0.4).get(0);
      long fewest = Long.MAX_VALUE;
      for (int bits = 0; bits < 1 << 10; bits++) {
        Cube load = new Cube(10);
        load.setWord(0, -1L, bits);
        if (load.conflicts(cube) == 0) {
          fewest = Math.min(fewest, ScanPower.weightedTransitions(load));
        }
      }
      LowPowerFill.apply(cube);
      assertThat(ScanPower.weightedTransitions(cube)).isEqualTo(fewest);
    }
  }
}
