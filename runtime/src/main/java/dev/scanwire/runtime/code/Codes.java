package dev.scanwire.runtime.code;

import dev.scanwire.runtime.error.InputException;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Finds the codes by name. Any thread may use it.
 *
 * <pre>{@code
 * Code golomb = Codes.of(CodeSpec.parse("golomb:m=4"));
 * golomb.parameters().forEach(parameter -> System.out.println(parameter.key()));
 * }</pre>
 */
public final class Codes {
  /** Listed in META-INF/services, so that this package depends on none of the codes' packages. */
  private static final List<Code> ALL =
      ServiceLoader.load(Code.class, Code.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  static {
    if (ALL.isEmpty()) {
      throw new IllegalStateException(
          "no codes are registered; a jar that repackages Scanwire must keep META-INF/services/"
              + Code.class.getName());
    }
  }

  private Codes() {}

  /** {@return every code, in a fixed order} */
  public static List<Code> all() {
    return ALL;
  }

  /** {@return the {@link Code#variants} of all codes} */
  public static List<String> variants() {
    return ALL.stream().flatMap(code -> code.variants().stream()).toList();
  }

  /**
   * {@return the code that a spec names} The spec may leave parameters out.
   *
   * @param spec a name and parameters
   * @throws InputException if there is no such code, or it does not take those parameters
   */
  public static Code of(CodeSpec spec) {
    for (Code code : ALL) {
      if (code.name().equals(spec.name())) {
        spec.parameters().keySet().forEach(key -> check(code, spec, key));
        return code;
      }
    }
    throw new InputException(
        "there is no code \"%s\"; choose from %s"
            .formatted(spec.name(), String.join(", ", ALL.stream().map(Code::name).toList())));
  }

  /**
   * {@return the code of a spec that gives every parameter that a decoder needs}
   *
   * @param spec a name and parameters
   * @throws InputException as {@link #of} does, or if a parameter has no value
   */
  public static Code ofComplete(CodeSpec spec) {
    Code code = of(spec);
    for (Parameter parameter : code.parameters()) {
      if (spec.has(parameter.key())
          ? spec.text(parameter.key()).isEmpty()
          : !parameter.searched().isEmpty()) {
        throw new InputException("code " + spec + ": " + parameter.key() + " has no value");
      }
    }
    return code;
  }

  private static void check(Code code, CodeSpec spec, String key) {
    for (Parameter parameter : code.parameters()) {
      if (parameter.key().equals(key)) {
        if (!parameter.allowed().test(spec.text(key))) {
          throw new InputException("code " + spec + ": " + key + " must be " + parameter.rule());
        }
        return;
      }
    }
    List<String> keys = code.parameters().stream().map(Parameter::key).toList();
    throw new InputException(
        "code %s: there is no parameter %s; %s takes %s"
            .formatted(spec, key, code.name(), keys.isEmpty() ? "none" : String.join(", ", keys)));
  }
}
