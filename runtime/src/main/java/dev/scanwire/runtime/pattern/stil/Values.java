package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Variables, Spec and Selector blocks, and the arithmetic that uses them. An expression whose
 * value the file does not settle is NaN.
 */
final class Values {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+(?:((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+(?:\\s*+[munpf]?[sS]\\b|[munpf]\\b)?+)|\"([^\"]*+)\"|([\\w.]++)|(\\S))\\s*+");
  private static final String TYPICAL = "Typ";
  private static final Set<String> CORNERS = Set.of("Min", TYPICAL, "Max", "Meas");
  private static final int MOST_TOKENS = 10_000;

  private final StilLexer in;
  private final Map<String, Double> constants = new HashMap<>();

  /** By variable, category and corner: an expression. */
  private final Map<String, Map<String, Map<String, String>>> specs = new HashMap<>();

  /** By selector and variable: a corner. */
  private final Map<String, Map<String, String>> selectors = new HashMap<>();

  private final Set<String> categories = new HashSet<>();
  private final Map<String, String> corners = new HashMap<>();
  private int tokens;

  Values(StilLexer in) {
    this.in = in;
  }

  void readVariables() {
    in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("IntegerConstant")) {
        String name = kept(in.name());
        in.expect(":");
        in.expect("=");
        double value = evaluate(restOfStatement(), Map.of());
        // Two domains that disagree leave the constant unknown.
        constants.merge(name, value, (one, other) -> one.equals(other) ? one : Double.NaN);
      } else {
        in.skipStatement();
      }
    }
  }

  private String restOfStatement() {
    StringBuilder text = new StringBuilder();
    while (!in.accept(";")) {
      StilLexer.Token token = in.next();
      if (token.kind() == StilLexer.Kind.END || token.is("}")) {
        throw in.unexpected("\";\"", token);
      }
      in.limits.require(
          text.append(token.text()).append(' ').length(),
          Limits.NAME_BYTES,
          "bytes in an expression");
    }
    return kept(text.toString());
  }

  private String kept(String text) {
    in.limits.keep(64L + text.length());
    return text;
  }

  void readSpec() {
    in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      boolean byCategory = in.accept("Category");
      if (!byCategory && !in.accept("Variable")) {
        in.skipStatement();
        continue;
      }
      String outer = kept(in.name());
      in.expect("{");
      while (!in.accept("}")) {
        String inner = kept(in.name());
        specs
            .computeIfAbsent(byCategory ? inner : outer, variable -> new HashMap<>())
            .put(byCategory ? outer : inner, readCorners());
      }
    }
  }

  private Map<String, String> readCorners() {
    if (in.accept("=")) {
      return Map.of(TYPICAL, restOfStatement());
    }
    Map<String, String> values = new HashMap<>();
    in.expect("{");
    while (!in.accept("}")) {
      String corner = in.name();
      values.put(corner, restOfStatement());
    }
    return values;
  }

  void readSelector() {
    Map<String, String> chosen = new HashMap<>();
    selectors.put(kept(in.optionalName()), chosen);
    in.expect("{");
    while (!in.accept("}")) {
      String variable = kept(in.name());
      chosen.put(variable, restOfStatement().strip());
    }
  }

  /** Takes a Category that the PatternExec names. */
  void useCategory(String name) {
    categories.add(kept(name));
  }

  /** Takes a Selector that the PatternExec names. */
  void useSelector(String name) {
    corners.putAll(selectors.getOrDefault(name, Map.of()));
  }

  /** The value of an expression, with times in seconds; {@code labels} are further names. */
  double evaluate(String expression, Map<String, Double> labels) {
    tokens = 0;
    return new Parser(expression, labels, 0).whole();
  }

  private @Nullable String definition(String name) {
    int dot = name.lastIndexOf('.');
    boolean cornered = dot > 0 && CORNERS.contains(name.substring(dot + 1));
    String variable = cornered ? name.substring(0, dot) : name;
    Map<String, Map<String, String>> all = specs.getOrDefault(variable, Map.of());
    Set<Map<String, String>> candidates = new HashSet<>();
    all.forEach(
        (category, values) -> {
          if (categories.contains(category) || all.size() == 1 || categories.isEmpty()) {
            candidates.add(values);
          }
        });
    if (candidates.size() != 1) {
      return null;
    }
    Map<String, String> values = candidates.iterator().next();
    return values.size() == 1
        ? values.values().iterator().next()
        : values.get(cornered ? name.substring(dot + 1) : corners.getOrDefault(variable, TYPICAL));
  }

  /** Sums, products, signs, brackets, {@code min} and {@code max}. */
  private final class Parser {
    private final Matcher token;
    private final Map<String, Double> labels;
    private int depth;

    Parser(String expression, Map<String, Double> labels, int depth) {
      token = TOKEN.matcher(expression);
      this.labels = labels;
      this.depth = depth;
    }

    double whole() {
      double value = sum();
      return token.regionStart() == token.regionEnd() ? value : Double.NaN;
    }

    private double sum() {
      double value = product();
      for (boolean plus = take("+"); plus || take("-"); plus = take("+")) {
        value += plus ? product() : -product();
      }
      return value;
    }

    private double product() {
      double value = factor();
      for (boolean times = take("*"); times || take("/"); times = take("*")) {
        value = times ? value * factor() : value / factor();
      }
      return value;
    }

    private double factor() {
      in.limits.require(++tokens, MOST_TOKENS, "terms in an expression");
      in.limits.require(++depth, Limits.NESTING, "levels of nesting in an expression");
      double value = take("-") ? -factor() : take("(") ? closed(sum()) : operand();
      depth--;
      return value;
    }

    private double closed(double value) {
      return take(")") ? value : Double.NaN;
    }

    private double operand() {
      if (!token.lookingAt()) {
        return Double.NaN;
      }
      String number = token.group(1);
      String name = token.group(2) != null ? token.group(2) : token.group().strip();
      token.region(token.end(), token.regionEnd());
      if (number != null) {
        return Wave.time(number);
      }
      if ((name.equals("min") || name.equals("max")) && take("(")) {
        double value = sum();
        while (take(",")) {
          value = name.equals("min") ? Math.min(value, sum()) : Math.max(value, sum());
        }
        return closed(value);
      }
      Double known = labels.getOrDefault(name, constants.get(name));
      if (known != null) {
        return known;
      }
      String definition = definition(name);
      return definition == null ? Double.NaN : new Parser(definition, Map.of(), depth).whole();
    }

    private boolean take(String mark) {
      boolean found = token.lookingAt() && mark.equals(token.group(4));
      if (found) {
        token.region(token.end(), token.regionEnd());
      }
      return found;
    }
  }
}
