package dev.scanwire.hdl.synth.schedule;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Guards;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Nets;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A design as it is being built: nets, what their sources stand for, controllers and ports. */
final class Circuit {
  /** A port that is computed. */
  record Output(String name, Net value, String meaning) {}

  /** A port that is given. */
  record Input(String name, Net net, String meaning) {}

  final Program program;
  final Nets nets;
  final Guards guards;
  final Units units;
  final List<Controller> controllers = new ArrayList<>();
  final List<Input> inputs = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();
  private final Map<Net, Origin> origins = new HashMap<>();

  Circuit(Program program, Constraints constraints) {
    this.program = program;
    nets = new Nets(program.file());
    guards = new Guards(nets);
    units = new Units(this, constraints);
  }

  Net source(int width, Origin origin) {
    Net net = nets.source(width);
    origins.put(net, origin);
    return net;
  }

  Net input(String name, int width, String meaning) {
    Net net = source(width, new Origin.Input(name));
    inputs.add(new Input(name, net, meaning));
    return net;
  }

  List<Net> forbidden(Variable variable, int line, Phrase problem) {
    return Evaluator.leaves(
        variable.type(),
        nets,
        (suffix, bits) -> source(bits.width(), new Origin.Forbidden(line, problem)));
  }

  Origin origin(Net source) {
    return requireNonNull(origins.get(source));
  }

  /** The net that drives this one, if it is a wire whose process has been built. */
  Optional<Net> driver(Net net) {
    return origins.get(net) instanceof Origin.Wire wire ? wire.driver() : Optional.empty();
  }

  InputException error(int line, String problem) {
    return InputException.at(program.file(), line, problem);
  }
}
