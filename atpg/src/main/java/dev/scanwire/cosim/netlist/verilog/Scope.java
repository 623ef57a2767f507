package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Template;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that hold in a module, or in one of its generate blocks. */
final class Scope {
  /** A parameter or a loop variable, with the range that selects from it count in. */
  record Parameter(Constant value, int left, int right) {
    Parameter(Constant value) {
      this(value, value.bits().length() - 1, 0);
    }
  }

  private final Template module;
  private final Set<String> signed = new HashSet<>();

  /** The path of each open block, with a closing dot, from the innermost out. */
  private final Deque<String> blocks = new ArrayDeque<>(List.of(""));

  private final Map<String, Parameter> parameters = new HashMap<>();

  Scope(Template module) {
    this.module = module;
  }

  void enter(String block) {
    blocks.push(qualified(block) + ".");
  }

  void leave() {
    blocks.pop();
  }

  boolean isOutermost() {
    return blocks.size() == 1;
  }

  /** A name that is declared here, as the module knows it. */
  String qualified(String name) {
    return isOutermost() ? name : blocks.element() + name;
  }

  void define(String name, Parameter parameter) {
    parameters.put(qualified(name), parameter);
  }

  @Nullable Parameter parameter(String name) {
    return parameters.isEmpty() ? null : parameters.get(innermost(name));
  }

  /** The signal of that name. One that is not declared is a new scalar. */
  Template.Signal signal(String name) {
    return module.signal(innermost(name));
  }

  private String innermost(String name) {
    if (!isOutermost()) {
      for (String block : blocks) {
        if (parameters.containsKey(block + name) || module.signals.containsKey(block + name)) {
          return block + name;
        }
      }
    }
    return qualified(name);
  }

  void declareSigned(Template.Signal signal) {
    signed.add(signal.name());
  }

  boolean isSigned(Template.Signal signal) {
    return signed.contains(signal.name());
  }
}
