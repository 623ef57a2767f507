package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.text.Labels;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a stream knows of the design that it tests.
 *
 * @param netlist the name of the netlist whose responses the signature covers, or empty
 * @param logic that netlist's logic, which a stream file does not hold
 * @param fold that of the signature, or of the one that a netlist would give
 * @param warnings those that are stored
 */
record Origin(
    Supplier<Layout> layout,
    String netlist,
    @Nullable Logic logic,
    Fold fold,
    List<Warning> warnings) {
  static final Origin NONE = new Origin(() -> Layout.NONE, "", null, Fold.DENSE, List.of());

  Origin withLayout(Layout newLayout) {
    return new Origin(() -> newLayout, netlist, logic, fold, warnings);
  }

  Origin withLogic(@Nullable Logic newLogic) {
    return newLogic == null
        ? new Origin(layout, "", null, fold, warnings)
        : new Origin(layout, newLogic.name(), newLogic.withFold(fold), fold, warnings);
  }

  Origin withFold(Fold newFold) {
    if (!netlist.isEmpty() && logic == null) {
      throw new InputException(
          Phrase.of(
              "another fold needs a new signature, and so the netlist; give %s with %s",
              netlist, Setting.NETLIST));
    }
    return new Origin(
        layout, netlist, logic == null ? null : logic.withFold(newFold), newFold, warnings);
  }

  Origin withWarnings(List<Warning> newWarnings) {
    return new Origin(layout, netlist, logic, fold, WarningSection.kept(newWarnings));
  }

  /** The warning that a signature in the fold of version 0.1.0 needs. */
  Optional<Warning> aliasing() {
    if (netlist.isEmpty() || fold != Fold.TRIPLES) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            Warning.Kind.ALIASING,
            "the signature has the fold triples, in which a fault that flips several outputs can cancel and pass; for a new chip, encode it again with %s and the fold dense"
                .formatted(netlist)));
  }

  void write(SectionWriter file) throws IOException {
    if (!netlist.isEmpty()) {
      file.add(StreamLayout.Section.LOGC, out -> out.writeUTF(netlist));
      if (fold != Fold.TRIPLES) {
        file.add(StreamLayout.Section.FOLD, out -> out.writeUTF(fold.toString()));
      }
    }
    WarningSection.write(warnings, file);
    Layout names = layout.get();
    if (!names.isEmpty()) {
      file.add(
          StreamLayout.Section.NAME,
          section -> {
            GZIPOutputStream packed = new GZIPOutputStream(section);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(packed));
            write(names, out);
            out.flush();
            packed.finish();
          });
    }
  }

  private static void write(Layout layout, DataOutputStream out) throws IOException {
    out.writeBoolean(layout.withInputs());
    out.writeInt(layout.inputs().size());
    for (InputPin pin : layout.inputs()) {
      out.writeUTF(pin.name());
      out.writeUTF(pin.role().name());
      out.writeByte(pin.shiftLevel());
    }
    out.writeInt(layout.chains().size());
    for (Chain chain : layout.chains()) {
      out.writeUTF(chain.name());
      out.writeUTF(chain.scanIn());
      out.writeUTF(chain.scanOut());
      out.writeInt(chain.length());
      boolean odd = false;
      for (int position = chain.length() - 1; position >= 0; position--) {
        out.writeBoolean(odd ^ chain.loadInverted(position));
        out.writeUTF(chain.cells().isEmpty() ? "" : chain.cells().get(position));
        odd = chain.loadInverted(position);
      }
      out.writeBoolean(odd ^ chain.inverts());
    }
  }

  /** The names are only unpacked when they are asked for. */
  static Origin read(SectionReader file, int width) throws IOException {
    Optional<SectionReader.Payload> netlist = file.find(StreamLayout.Section.LOGC);
    return new Origin(
        () ->
            file.find(StreamLayout.Section.NAME)
                .map(names -> layout(file, names, width))
                .orElse(Layout.NONE),
        netlist.isPresent() ? netlist.get().open().readUTF() : "",
        null,
        netlist.isPresent() ? fold(file) : Fold.DENSE,
        WarningSection.read(file));
  }

  private static Fold fold(SectionReader file) throws IOException {
    Optional<SectionReader.Payload> section = file.find(StreamLayout.Section.FOLD);
    if (section.isEmpty()) {
      return Fold.TRIPLES;
    }
    String label = section.get().open().readUTF();
    return Labels.find(Fold.class, label).orElseThrow(() -> file.newer("fold", label));
  }

  private static Layout layout(SectionReader file, SectionReader.Payload names, int width) {
    Limits limits = new Limits(file::damaged);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new GZIPInputStream(names.open())))) {
      boolean withInputs = in.readBoolean();
      List<InputPin> inputs = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        inputs.add(
            new InputPin(
                name(in, limits),
                InputPin.Role.valueOf(in.readUTF()),
                (char) in.readUnsignedByte()));
      }
      List<Chain> chains = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        chains.add(chain(in, limits, width));
      }
      return new Layout(chains, inputs, withInputs);
    } catch (IOException | IllegalArgumentException e) {
      throw file.damaged("its names do not unpack");
    }
  }

  private static Chain chain(DataInputStream in, Limits limits, int width) throws IOException {
    String name = name(in, limits);
    String scanIn = name(in, limits);
    String scanOut = name(in, limits);
    int length = in.readInt();
    limits.require(Integer.toUnsignedLong(length), width, "cells in a chain");
    List<String> cells = new ArrayList<>();
    BitSet inversions = new BitSet();
    for (int cell = 0; cell < length; cell++) {
      inversions.set(cell, in.readBoolean());
      String cellName = in.readUTF();
      if (!cellName.isEmpty()) {
        limits.keep(cellName.length());
        cells.add(cellName);
      }
    }
    inversions.set(length, in.readBoolean());
    return new Chain(name, scanIn, scanOut, length, cells, inversions);
  }

  private static String name(DataInputStream in, Limits limits) throws IOException {
    String name = in.readUTF();
    limits.keep(name.length());
    return name;
  }
}
