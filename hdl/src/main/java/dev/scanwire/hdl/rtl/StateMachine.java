package dev.scanwire.hdl.rtl;

import java.util.List;
import java.util.Locale;

/**
 * A register whose values are the constants of an enum, and have those names in the HDL.
 *
 * @param <S> the states; reset gives the first
 */
public final class StateMachine<S extends Enum<S>> {
  private final RtlModule module;
  private final Signal register;

  /**
   * Declares the register.
   *
   * @param module the module being described
   * @param name the register's name, and in upper case the prefix of each state's
   * @param domain its clock and reset
   * @param states the enum
   * @throws IllegalArgumentException if the name is taken
   */
  public StateMachine(RtlModule module, String name, Domain domain, Class<S> states) {
    S[] all = states.getEnumConstants();
    this.module = module;
    this.register =
        module.register(name, domain, constant(name, all[0], Expr.bitsFor(all.length - 1)));
  }

  private static Expr constant(String machine, Enum<?> state, int width) {
    int code = List.of(state.getDeclaringClass().getEnumConstants()).indexOf(state);
    return new Expr.Constant(code, width, machine.toUpperCase(Locale.ROOT) + "_" + state.name());
  }

  /** {@return one bit, which is 1 while the machine is in that state} */
  public Expr is(S state) {
    return register.is(constant(register.name(), state, register.width()));
  }

  /**
   * Describes what happens in one state.
   *
   * @param state the state
   * @param body is run once, now, as by {@link RtlModule#when}
   */
  public void in(S state, Runnable body) {
    module.when(is(state), body);
  }

  /**
   * Changes state at the next edge, under the conditions that are open.
   *
   * @param state the next state
   */
  public void goTo(S state) {
    register.set(constant(register.name(), state, register.width()));
  }
}
