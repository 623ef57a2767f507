package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Storage;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** Keeps the RTL form's names clear of each language's reserved words. */
final class Names {
  /** SystemVerilog's words are included, since Verilator reads every file as that. */
  private static final Set<String> VERILOG = words("reserved-verilog.txt");

  /** Includes the names that our VHDL takes from packages. */
  private static final Set<String> VHDL = words("reserved-vhdl.txt");

  /** Those of them that come from packages, and so are no keywords. */
  private static final Set<String> LIBRARY =
      Set.of(
          "choose",
          "falling_edge",
          "ieee",
          "resize",
          "rising_edge",
          "rtl",
          "shift_left",
          "shift_right",
          "std",
          "to_index",
          "to_logic",
          "to_unsigned",
          "work");

  private Names() {}

  private static Set<String> words(String resource) {
    return Set.copyOf(Arrays.asList(Template.load(Names.class, resource).split("\\s+")));
  }

  static String verilog(Storage item) {
    return VERILOG.contains(item.name()) ? item.name() + "_s" : item.name();
  }

  static String vhdl(Storage item) {
    return VHDL.contains(item.name().toLowerCase(Locale.ROOT)) ? item.name() + "_s" : item.name();
  }

  /** An outside module's name, or that of one of its ports or parameters, escaped if need be. */
  static String outsideVerilog(String name) {
    boolean plain = name.matches("[A-Za-z_][A-Za-z0-9_$]*") && !VERILOG.contains(name);
    return plain ? name : "\\" + name + " ";
  }

  /** The same, as an extended identifier if need be. */
  static String outsideVhdl(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    boolean plain =
        lower.matches("[a-z](_?[a-z0-9])*") && (!VHDL.contains(lower) || LIBRARY.contains(lower));
    return plain ? name : "\\" + name.replace("\\", "\\\\") + "\\";
  }

  static boolean isReserved(String name) {
    return VERILOG.contains(name) || VHDL.contains(name.toLowerCase(Locale.ROOT));
  }
}
