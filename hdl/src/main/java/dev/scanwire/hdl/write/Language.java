package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.GateBlock;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.text.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The hardware description languages in which a design in the RTL form can be written. Any thread
 * may use them.
 *
 * <pre>{@code
 * RtlModule chip = Chip.build(stream, ChipOptions.DEFAULTS);
 * for (Map.Entry<String, String> file : Language.VERILOG.files(chip).entrySet()) {
 *   Files.writeString(folder.resolve(file.getKey()), file.getValue());
 * }
 * }</pre>
 */
public enum Language {
  /** Verilog-2001, in files that end in {@code .v}. */
  VERILOG("v"),
  /** VHDL that is valid under both 1993 and 2008, in files that end in {@code .vhd}. */
  VHDL("vhd");

  private final String extension;

  Language(String extension) {
    this.extension = extension;
  }

  /** {@return the name of the file that holds a module: the module's name, and the ending} */
  public String fileName(String module) {
    return module + "." + extension;
  }

  /**
   * Writes a design, with one file for each module but the outside ones. Nothing goes to disk.
   *
   * @param top its top module
   * @return a new map from file name to text, in an order in which the files compile
   * @throws IllegalStateException if two different modules share a name, or a port of an instance
   *     is not connected
   */
  public Map<String, String> files(RtlModule top) {
    Map<String, String> files = new LinkedHashMap<>();
    if (this == VHDL) {
      files.put(fileName(VhdlWriter.PACKAGE), resource(VhdlWriter.PACKAGE));
    }
    List<RtlModule> modules = top.hierarchy();
    for (RtlModule module : modules) {
      GateBlock.of(module)
          .ifPresent(
              block ->
                  files.put(
                      fileName(block.network().module()),
                      new GateBlockWriter(block, this, new SourceText()).write()));
    }
    boolean delays = DerivedClocks.occurIn(modules);
    for (RtlModule module : modules) {
      ModuleWriter writer =
          this == VHDL ? new VhdlWriter(module, delays) : new VerilogWriter(module);
      files.put(fileName(module.name()), writer.write());
    }
    return files;
  }

  /**
   * Loads text that the RTL form cannot give: the body of an analogue cell, or a clock source.
   *
   * @param name the name of one of Scanwire's resources, without its ending
   * @return the text in this language
   * @throws NullPointerException if there is no such resource
   */
  public String resource(String name) {
    return Template.load(Language.class, fileName(name));
  }

  /** {@return the name in lower case} */
  @Override
  public String toString() {
    return Labels.of(this);
  }
}
