package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.runtime.error.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a net from outside the graph stands for. */
sealed interface Origin {
  /** A port. */
  record Input(String name) implements Origin {}

  /** The asynchronous reset, active low. */
  record ResetPin() implements Origin {}

  /** Whether a controller is in a state. */
  record InState(Controller controller, int code) implements Origin {}

  /** Something that is an error if the outputs depend on it. */
  record Forbidden(int line, Phrase problem) implements Origin {}

  /** One scalar that is kept from cycle to cycle. */
  final class Register implements Origin {
    final String name;
    final List<Controller.Update> updates = new ArrayList<>();
    long initial;

    Register(String name, long initial) {
      this.name = name;
      this.initial = initial;
    }
  }

  /** Bits of a signal that a combinational process drives. */
  final class Wire implements Origin {
    final String name;
    final int line;
    private @Nullable Net driver;

    Wire(String name, int line) {
      this.name = name;
      this.line = line;
    }

    void drive(Net net) {
      driver = net;
    }

    Optional<Net> driver() {
      return Optional.ofNullable(driver);
    }
  }
}
