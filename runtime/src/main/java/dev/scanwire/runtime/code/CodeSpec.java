package dev.scanwire.runtime.code;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A code's name and parameters, written {@code name:key=value,key=value}. A key that stands alone,
 * as in {@code fdr:mapped}, has the empty value. Keys are kept sorted, so equal specs print alike.
 *
 * @param name the code's name, such as {@code golomb}
 * @param parameters each one's value, by its key
 */
public record CodeSpec(String name, Map<String, String> parameters) {
  private static final Pattern PARAMETER = Pattern.compile("([a-z]+)(?:=([a-z0-9.]+))?");

  /**
   * Makes a spec, with a copy of the parameters.
   *
   * @param name the code's name, such as {@code golomb}
   * @param parameters each one's value, by its key
   */
  public CodeSpec {
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /**
   * Reads the written form. It does not check that the code exists.
   *
   * @param text such as {@code golomb:m=4}, in either case
   * @return the spec
   * @throws InputException if the text is not of that form
   */
  public static CodeSpec parse(String text) {
    String[] halves = text.toLowerCase(Locale.ROOT).split(":", 2);
    Map<String, String> parameters = new TreeMap<>();
    for (String item : halves.length == 1 ? new String[0] : halves[1].split(",", -1)) {
      Matcher match = PARAMETER.matcher(item.strip());
      if (!match.matches()) {
        throw new InputException(
            "code " + text + ": write each parameter as key=value, as in tsc:l=16");
      }
      if (parameters.put(match.group(1), Objects.toString(match.group(2), "")) != null) {
        throw new InputException("code " + text + ": " + match.group(1) + " is given twice");
      }
    }
    return new CodeSpec(halves[0].strip(), parameters);
  }

  /**
   * {@return whether a parameter is present}
   *
   * @param key a parameter's name
   */
  public boolean has(String key) {
    return parameters.containsKey(key);
  }

  /**
   * {@return the value of a parameter that is present}
   *
   * @param key a parameter's name
   * @throws NullPointerException if it is absent
   */
  public String text(String key) {
    return requireNonNull(parameters.get(key), key);
  }

  /**
   * {@return the value of a whole-number parameter that is present}
   *
   * @param key a parameter's name
   * @throws NullPointerException if it is absent
   * @throws NumberFormatException if it is not a number
   */
  public int number(String key) {
    return Integer.parseInt(text(key));
  }

  /**
   * {@return a copy with one parameter set}
   *
   * @param key a parameter's name
   * @param value its {@code toString} is stored
   */
  public CodeSpec with(String key, Object value) {
    Map<String, String> changed = new TreeMap<>(parameters);
    changed.put(key, value.toString());
    return new CodeSpec(name, changed);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    parameters.forEach((key, value) -> text.add(value.isEmpty() ? key : key + "=" + value));
    return text.toString();
  }
}
