package dev.scanwire.runtime.code;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A parameter of a code.
 *
 * @param key its name in a spec
 * @param rule what {@code allowed} accepts, in words that can follow "must be"
 * @param allowed tests a value
 * @param searched the values tried when the user leaves it out; none if it may stay out
 */
public record Parameter(String key, String rule, Predicate<String> allowed, List<String> searched) {
  /**
   * {@return a parameter that is a whole number in a range}
   *
   * @param key its name in a spec
   * @param least the least value
   * @param most the greatest value
   * @param searched the values tried when the user leaves it out
   */
  public static Parameter range(String key, int least, int most, int... searched) {
    return number(key, least + " to " + most, n -> n >= least && n <= most, searched);
  }

  /**
   * {@return a parameter that is a whole number that passes a test}
   *
   * @param key its name in a spec
   * @param rule what {@code allowed} accepts, in words that can follow "must be"
   * @param allowed tests a value
   * @param searched the values tried when the user leaves it out
   */
  public static Parameter number(String key, String rule, IntPredicate allowed, int... searched) {
    return new Parameter(
        key,
        rule,
        text -> text.matches("0|[1-9][0-9]{0,8}") && allowed.test(Integer.parseInt(text)),
        Arrays.stream(searched).mapToObj(Integer::toString).toList());
  }
}
