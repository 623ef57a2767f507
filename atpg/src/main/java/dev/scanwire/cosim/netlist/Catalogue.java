package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.liberty.CommonCells;
import dev.scanwire.cosim.netlist.template.CellModel;
import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.ScanPins;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.cosim.netlist.verilog.VerilogFile;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says what each instance is: a cell of the libraries, the latest first; else a module of the
 * netlist's own file; else a built-in cell. A built-in cell never stands in for a definition that
 * cannot be read.
 */
final class Catalogue {
  private static final String RECURSION = " contains itself";
  private static final int MOST_DEPTH = 64;
  private static final int MOST_VARIANTS = 1 << 18;

  /** A library's module with more instances of other cells than this is a block of the design. */
  private static final int MOST_CELLS_IN_A_CELL = 4;

  private record Key(String type, Map<String, Constant> parameters) {}

  private final Map<Library, String> libraries;
  private final VerilogFile own;
  private final List<Library> sources = new ArrayList<>();
  private final Set<Library> used = new HashSet<>();
  private final Set<String> blackBoxes;
  private final Map<Key, Optional<Template>> found = new HashMap<>();
  private final Map<String, Library.Outline> outlines = new HashMap<>();
  private final Deque<Key> open = new ArrayDeque<>();
  private boolean scanInOwnModules;

  /** {@code libraries} gives each one's file, in the order in which they were named. */
  Catalogue(Map<Library, String> libraries, VerilogFile own, Set<String> blackBoxes) {
    this.libraries = libraries;
    this.own = own;
    this.blackBoxes = blackBoxes;
    sources.add(own);
    libraries.keySet().forEach(library -> sources.add(0, library));
  }

  /** The named module; or, if the name is empty, the one design that nothing instantiates. */
  Template top(String file, String name) {
    if (!name.isEmpty() && !own.names().contains(name)) {
      throw new InputException(file + ": there is no module \"" + name + "\"");
    }
    Set<String> roots = name.isEmpty() ? own.roots() : Set.of(name);
    List<Predicate<String>> cells =
        List.of(
            root ->
                blackBoxes.contains(root)
                    || libraries.keySet().stream()
                        .anyMatch(library -> library.names().contains(root)),
            own::isCell,
            root -> CommonCells.find(root).isPresent());
    for (Predicate<String> cell : cells) {
      if (roots.size() > 1 && !roots.stream().allMatch(cell)) {
        roots.removeIf(cell);
      }
    }
    if (roots.size() != 1) {
      throw new InputException(
          Phrase.of(
              "%s: name the top module with %s; it could be %s",
              file, Setting.NETLIST_TOP, Names.some(roots.isEmpty() ? own.names() : roots)));
    }
    Template top = own.get(roots.iterator().next(), Map.of()).requireReadable();
    top.parts(Part.Use.class).forEach(use -> find(top, use));
    own.release(top.name);
    return top;
  }

  boolean isBlackBox(String type) {
    return blackBoxes.contains(type);
  }

  /** What is known of a type's ports. The order comes from the netlist's own file if it has one. */
  Library.Outline outline(String type) {
    return outlines.computeIfAbsent(
        type,
        unused ->
            Stream.concat(Stream.of(own), sources.stream())
                .filter(source -> source.names().contains(type))
                .map(source -> source.outline(type))
                .min(Comparator.comparing(outline -> outline.order().isEmpty()))
                .orElse(Library.Outline.UNKNOWN));
  }

  /**
   * What an instance stands for. There is nothing for a black box, or for a type with no function
   * given.
   *
   * @throws InputException if its definition cannot be modelled
   */
  Optional<Template> find(Template parent, Part.Use use) {
    Key key = new Key(use.type(), use.parameters());
    Optional<Template> known = found.get(key);
    if (known == null) {
      Function<String, InputException> error =
          problem -> InputException.at(parent.file, use.line(), problem);
      if (open.contains(key)) {
        throw error.apply("module \"" + use.type() + "\"" + RECURSION);
      }
      new Limits(error).require(open.size() + 1L, MOST_DEPTH, "levels of hierarchy");
      new Limits(error).require(found.size(), MOST_VARIANTS, "modules and sets of parameters");
      open.push(key);
      try {
        known = isBlackBox(use.type()) ? Optional.empty() : lookUp(key);
      } finally {
        open.pop();
      }
      found.put(key, known);
    }
    return known;
  }

  private Optional<Template> lookUp(Key key) {
    InputException problem = null;
    for (Library source : sources) {
      if (!source.names().contains(key.type)) {
        continue;
      }
      try {
        Template template = source.get(key.type, key.parameters);
        if (!template.isStub()) {
          used.add(source);
          return Optional.of(
              template.cell ? template : finished(template, source).requireReadable());
        }
      } catch (InputException e) {
        problem = problem == null ? e : problem;
      }
    }
    if (problem == null) {
      return CommonCells.find(key.type);
    }
    throw problem.phrase().settings().contains(Setting.BLACK_BOX)
            || problem.phrase().toString().endsWith(RECURSION)
        ? problem
        : new InputException(
            Phrase.of(
                "%s; if \"%s\" is a RAM or another macro, make it a source of X with %s %2$s",
                problem.phrase(), key.type, Setting.BLACK_BOX));
  }

  /** Looks a module's instances up, and makes it a cell if it is one's model. */
  private Template finished(Template module, Library source) {
    List<Optional<Template>> inner =
        module.parts(Part.Use.class).map(use -> find(module, use)).toList();
    long primitives =
        inner.stream().flatMap(Optional::stream).filter(cell -> cell.modelsCell).count();
    if (module.parts.size()
                + inner.stream()
                    .flatMap(Optional::stream)
                    .mapToLong(cell -> cell.parts.size())
                    .sum()
            > CellModel.MOST_PARTS
        || !inner.stream().allMatch(cell -> cell.isPresent() && cell.get().cell)
        || inner.size() - primitives > MOST_CELLS_IN_A_CELL) {
      return module;
    }
    boolean scalar = module.ports.values().stream().noneMatch(port -> port.signal().vector());
    if (!source.equals(own)
        || own.isCell(module.name)
        || (scalar && (module.modelsCell || primitives > 0))) {
      CellModel.compile(module, use -> find(module, use).orElseThrow());
    } else if (module.parts(Part.Store.class).count() == 1) {
      scanInOwnModules |= ScanPins.find(module);
    }
    return module;
  }

  /** Whether a module of the netlist's own file, and not a cell, is a scan flip-flop. */
  boolean hasScanInOwnModules() {
    return scanInOwnModules;
  }

  /** The libraries and the black boxes that no instance needed. */
  Stream<String> unused() {
    Set<String> types = found.keySet().stream().map(Key::type).collect(Collectors.toSet());
    return Stream.concat(
        libraries.entrySet().stream()
            .filter(library -> !used.contains(library.getKey()))
            .filter(library -> Collections.disjoint(library.getKey().names(), blackBoxes))
            .map(library -> "no cell comes from the library " + library.getValue()),
        blackBoxes.stream()
            .filter(type -> !types.contains(type))
            .map(type -> "the black box \"" + type + "\" has no instance"));
  }
}
