package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.GateBlock;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.runtime.text.Labels;
import java.util.LinkedHashMap;
import java.util.Map;

/** The hardware description languages. */
public enum Language {
  VERILOG("v"),
  VHDL("vhd");

  private final String extension;

  Language(String extension) {
    this.extension = extension;
  }

  /** The name of the file that holds a module. */
  public String fileName(String module) {
    return module + "." + extension;
  }

  /** The text of each file of a design, by name, in an order in which they compile. */
  public Map<String, String> files(RtlModule top) {
    Map<String, String> files = new LinkedHashMap<>();
    if (this == VHDL) {
      files.put(fileName(VhdlWriter.PACKAGE), resource(VhdlWriter.PACKAGE));
    }
    top.hierarchy().stream()
        .flatMap(module -> GateBlock.of(module).stream())
        .forEach(
            block ->
                files.put(
                    fileName(block.network().module()),
                    new GateBlockWriter(block, this, new SourceText()).write()));
    top.hierarchy()
        .forEach(
            module ->
                files.put(
                    fileName(module.name()),
                    (this == VHDL ? new VhdlWriter(module) : new VerilogWriter(module)).write()));
    return files;
  }

  /** Text in this language that the RTL form cannot give: an analogue cell, or a clock source. */
  public String resource(String name) {
    return Template.load(Language.class, fileName(name));
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
