package dev.scanwire.cosim.outside;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user's own RTL: a whole chip behind the pins, or a decoder to put into our chip. */
public final class UserDesign {
  private static final List<String> PINS =
      List.of(
          "ate_clk",
          "scan_clk",
          "rst_n",
          "bit_in",
          "in_valid",
          "en",
          "done",
          "sig_valid",
          "sig_out");
  private static final List<String> TAP_PINS =
      List.of("tck", "scan_clk", "trst_n", "tms", "tdi", "tdo");
  private static final List<String> DECODER_PORTS =
      List.of("clk", "rst_n", "symbol", "available", "ready", "take", "out", "valid");
  private static final Pattern VERILOG_UNIT = Pattern.compile("\\bmodule\\s+(\\w+)([^;]*);");
  private static final Pattern VHDL_UNIT =
      Pattern.compile("\\b(?:entity|package)\\s+(\\w+)\\s+is\\b(.*?)\\bend\\b", Pattern.DOTALL);

  private final List<Path> files;
  private final String top;
  private final Language language;

  /** The words in the header of each module. They hold its ports' names. */
  private final Map<String, Set<String>> headers = new TreeMap<>();

  /**
   * Reads the files far enough to find the top's ports.
   *
   * @param files one or more, all Verilog or all VHDL
   * @param top the name of the chip's or the decoder's module
   * @throws InputException if there is no such top, or it lacks a port
   */
  public UserDesign(List<Path> files, String top) {
    this.files = files.stream().map(Path::toAbsolutePath).toList();
    language = languageOf(files.get(0));
    this.top = language == Language.VHDL ? top.toLowerCase(Locale.ROOT) : top;
    files.forEach(this::read);
    if (!headers.containsKey(this.top)) {
      throw new InputException(
          Phrase.of(
              "%s %s is in none of the %s files; they have %s",
              Setting.TOP,
              top,
              Setting.DUT,
              headers.isEmpty() ? "no module" : String.join(", ", headers.keySet())));
    }
    List<String> needed = hasPort("tck") ? TAP_PINS : isWholeChip() ? PINS : DECODER_PORTS;
    List<String> missing = needed.stream().filter(port -> !hasPort(port)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "%s has no port %s. A whole chip has %s; a decoder has %s"
              .formatted(
                  top,
                  String.join(", ", missing),
                  String.join(", ", PINS),
                  String.join(", ", DECODER_PORTS)));
    }
  }

  private static Language languageOf(Path file) {
    return file.toString().matches("(?i).*\\.vhdl?") ? Language.VHDL : Language.VERILOG;
  }

  private void read(Path file) {
    if (languageOf(file) != language) {
      throw new InputException(
          Phrase.of("%s: the %s files must be all Verilog or all VHDL", file, Setting.DUT));
    }
    String text;
    try {
      text = Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    Matcher unit =
        language == Language.VHDL
            ? VHDL_UNIT.matcher(text.toLowerCase(Locale.ROOT).replaceAll("--.*", " "))
            : VERILOG_UNIT.matcher(text.replaceAll("//.*|(?s:/\\*.*?\\*/)", " "));
    while (unit.find()) {
      headers.put(unit.group(1), Set.copyOf(List.of(unit.group(2).split("\\W+", -1))));
    }
  }

  /** {@return the simulator that suits its language} */
  public Engine engine() {
    return language == Language.VHDL ? Engine.GHDL : Engine.ICARUS;
  }

  Language language() {
    return language;
  }

  List<Path> files() {
    return files;
  }

  /**
   * Whether the top is a whole chip, so that no generated RTL is added to it.
   *
   * @return false for a decoder
   */
  public boolean isWholeChip() {
    return hasPort("ate_clk") || hasPort("tck");
  }

  String top() {
    return top;
  }

  boolean hasPort(String port) {
    return headers.getOrDefault(top, Set.of()).contains(port);
  }

  /** The files that must be added to the user's to make a chip. */
  Map<String, String> surroundings(RtlModule chip, RtlModule decoder) {
    if (isWholeChip()) {
      return new LinkedHashMap<>();
    }
    Map<String, String> ours = language.files(chip);
    if (!top.equals(decoder.name())) {
      if (headers.containsKey(decoder.name())) {
        throw new InputException(
            Phrase.of(
                "the %s files have a %s; name it as %s, or leave it out",
                Setting.DUT, decoder.name(), Setting.TOP));
      }
      String file = language.fileName(decoder.name());
      ours.put(file, requireNonNull(language.files(wrapper(decoder)).get(file)));
    }
    headers.keySet().forEach(module -> ours.remove(language.fileName(module)));
    return ours;
  }

  /** A module with our decoder's name and ports, and the user's decoder inside. */
  private RtlModule wrapper(RtlModule decoder) {
    RtlModule theirs = new RtlModule(top, "");
    for (Port port : decoder.ports()) {
      Signal signal = port.signal();
      if (port.isInput()) {
        theirs.input(signal.name(), signal.width(), "");
      } else {
        theirs.output(theirs.wire(signal.name(), signal.width()), "");
      }
    }
    RtlModule wrapper = new RtlModule(decoder.name(), "Holds " + top + ".");
    Instance inside = wrapper.instance("dut", theirs);
    for (Port port : decoder.ports()) {
      String name = port.signal().name();
      if (port.isInput()) {
        inside.connect(name, wrapper.input(name, port.signal().width(), port.meaning()));
      } else {
        wrapper.output(wrapper.wire(name, inside.output(name)), port.meaning());
      }
    }
    return wrapper;
  }
}
