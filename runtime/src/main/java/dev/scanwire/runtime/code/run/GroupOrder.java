package dev.scanwire.runtime.code.run;

import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.SymbolWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Which FDR group each prefix stands for. {@code fdr:mapped=2.1.3} gives the prefixes 0, 10 and 110
 * to groups 2, 1 and 3. Groups past the list keep their own prefixes.
 */
public final class GroupOrder implements ZeroRunCode.Words {
  public static final String KEY = "mapped";
  public static final GroupOrder NATURAL = new GroupOrder(List.of());

  private final List<Integer> listed;
  private final int[] onesOfGroup = new int[FdrWord.MAX_GROUP + 1];

  private GroupOrder(List<Integer> listed) {
    this.listed = listed;
    for (int ones = 0; ones < FdrWord.MAX_GROUP; ones++) {
      onesOfGroup[group(ones)] = ones;
    }
  }

  /** The order of a complete {@code fdr} spec. */
  public static GroupOrder of(CodeSpec spec) {
    return spec.has(KEY) ? new GroupOrder(parse(spec.text(KEY))) : NATURAL;
  }

  /** The most frequent groups first. */
  public static GroupOrder byFrequency(RunCounts runs) {
    int groups = FdrWord.group(runs.longest());
    long[] counts =
        LongStream.rangeClosed(0, groups)
            .map(group -> runs.sum(length -> FdrWord.group(length) == group ? 1 : 0))
            .toArray();
    return new GroupOrder(
        IntStream.rangeClosed(1, groups)
            .boxed()
            .sorted(Comparator.comparingLong(group -> -counts[group]))
            .toList());
  }

  /** Whether a text lists the groups from 1 to some number, each once. */
  public static boolean isValid(String text) {
    if (!text.matches("[1-9][0-9]?(\\.[1-9][0-9]?){0," + (FdrWord.MAX_GROUP - 1) + "}")) {
      return false;
    }
    List<Integer> groups = parse(text);
    return Set.copyOf(groups).size() == groups.size() && Collections.max(groups) == groups.size();
  }

  private static List<Integer> parse(String text) {
    return Arrays.stream(text.split("\\.")).map(Integer::valueOf).toList();
  }

  /** The groups of the shortest prefixes, as far as the spec lists them. */
  public List<Integer> listed() {
    return listed;
  }

  private int group(int ones) {
    return ones < listed.size() ? listed.get(ones) : ones + 1;
  }

  @Override
  public long bits(long zeros) {
    int group = FdrWord.group(zeros);
    return onesOfGroup[group] + 1L + group;
  }

  @Override
  public void write(long zeros, SymbolWriter out) {
    int group = FdrWord.group(zeros);
    out.unary(onesOfGroup[group]);
    out.field(zeros + 2, group);
  }

  public long read(SymbolReader in) {
    long ones = in.unary();
    if (ones >= FdrWord.MAX_GROUP) {
      throw in.malformed("ends a prefix that is longer than any run needs");
    }
    int group = group((int) ones);
    return (1L << group) + in.field(group) - 2;
  }

  /** The form in a spec. */
  @Override
  public String toString() {
    return listed.stream().map(String::valueOf).collect(Collectors.joining("."));
  }
}
