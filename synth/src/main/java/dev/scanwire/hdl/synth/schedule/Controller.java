package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.net.Net;
import java.util.ArrayList;
import java.util.List;

/** The state machine of one process. Reset gives its first state. */
final class Controller {
  /** A register takes a value when a condition holds. */
  record Update(Net register, Net enable, Net value) {}

  /** Taken if its condition holds and no earlier one's does. */
  record Transition(Net condition, State target) {}

  /** One cycle's work, which starts at a step. */
  static final class State {
    final int code;
    final Step first;
    final Net active;
    final List<Update> updates = new ArrayList<>();
    final List<Transition> transitions = new ArrayList<>();

    /** With itself, if it can last for more than a cycle. */
    final List<State> successors = new ArrayList<>();

    State(int code, Step first, Net active) {
      this.code = code;
      this.first = first;
      this.active = active;
    }
  }

  final String name;
  final List<State> states = new ArrayList<>();

  Controller(String name) {
    this.name = name;
  }
}
