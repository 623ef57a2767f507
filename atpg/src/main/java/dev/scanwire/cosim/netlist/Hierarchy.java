package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Connections;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Supplies;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Flattens a design, once it is known to be within the limits. */
final class Hierarchy {
  /** Cells that a layout has for its own sake. Liberty files often leave them out. */
  private static final Pattern DIODE = Pattern.compile("(?i).*(diode|antenna|(^|_)ant\\d*(_|$)).*");

  private static final Pattern FILLER =
      Pattern.compile("(?i).*(fill|de?cap|endcap|tapcell|welltap|tapv).*");
  private static final int MOST_SUPPLY_PINS = 4;

  private final Catalogue catalogue;
  private final String file;
  private final Consumer<Warning> warnings;
  private final FlatNets flat;
  private final Map<Template, Long> sizes = new HashMap<>();
  private final Map<String, Optional<Gate>> levels = new HashMap<>();
  private final Set<String> assumed = new TreeSet<>();

  Hierarchy(Catalogue catalogue, String file, Consumer<Warning> warnings) {
    this.catalogue = catalogue;
    this.file = file;
    this.warnings = warnings;
    flat = new FlatNets(file);
  }

  FlatDesign flatten(Template top) {
    size(top);
    int[] nets = new int[top.nets()];
    Arrays.fill(nets, Connections.OPEN);
    place(top, "", nets, 0);
    if (!assumed.isEmpty()) {
      warnings.accept(
          new Warning(
              Warning.Kind.ASSUMED_CELL,
              "%s: no library gives %s; by name, each is taken to have no function"
                  .formatted(file, Names.some(assumed))));
    }
    return new GateOrder(flat, top, nets).design(warnings);
  }

  private long size(Template template) {
    Long known = sizes.get(template);
    if (known != null) {
      return known;
    }
    long size = template.nets() + 1L;
    for (Part.Use use : template.parts(Part.Use.class).toList()) {
      Optional<Template> inner = catalogue.find(template, use);
      if (inner.isPresent()) {
        size += size(inner.get()) - (inner.get().cell ? use.nets().size() : 0);
      } else if (!catalogue.isBlackBox(use.type())) {
        requireNoFunction(template, use);
      }
      new Limits(problem -> InputException.at(template.file, use.line(), problem))
          .require(size, Template.MOST_PARTS, "nets after flattening");
    }
    sizes.put(template, size);
    return size;
  }

  /** A cell with only supply pins cannot have one. A diode or a filler is known by its name. */
  private void requireNoFunction(Template parent, Part.Use use) {
    List<String> pins = pins(use);
    long signals =
        IntStream.range(0, use.nets().size())
            .filter(
                i ->
                    use.nets().get(i).length > 0
                        && (i >= pins.size() || !Supplies.isSupply(pins.get(i))))
            .count();
    if ((signals == 1 && DIODE.matcher(use.type()).matches())
        || (signals > 0
            && pins.isEmpty()
            && signals <= MOST_SUPPLY_PINS
            && FILLER.matcher(use.type()).matches())) {
      assumed.add(use.type());
    } else if (signals > 0) {
      throw InputException.at(
          parent.file,
          use.line(),
          Phrase.of(
              "unknown cell \"%s\" (instance \"%s\"); give its function with %s FILE, or make it a source of X with %s %1$s",
              use.type(), use.name(), Setting.LIBRARY, Setting.BLACK_BOX));
    }
  }

  private List<String> pins(Part.Use use) {
    return use.pins().isEmpty() ? catalogue.outline(use.type()).order() : use.pins();
  }

  /** Adds a template. What is not in the netlist's own file lies at its instance's {@code line}. */
  private void place(Template template, String path, int[] bound, long line) {
    for (int net = 0; net < bound.length; net++) {
      if (bound[net] == Connections.OPEN) {
        bound[net] = flat.net(path, template, net);
      }
    }
    if (!template.cell) {
      for (Template.Signal signal : template.signals.values()) {
        for (int bit = 0; bit < signal.width(); bit++) {
          flat.name(bound[signal.first() + bit], within(path, signal.bitName(bit)));
        }
      }
    }

    boolean elsewhere = template.cell || (!path.isEmpty() && !template.file.equals(file));
    for (Part part : template.parts) {
      long at = elsewhere ? line : part.line();
      if (part instanceof Part.Use use) {
        instance(template, use, within(path, use.name()), bound, at);
      } else if (part instanceof Part.Unreadable unreadable) {
        throw unreadable.problem();
      } else if (part instanceof Part.Store store) {
        flat.add(
            new Part.Store(
                store
                    .flop()
                    .renumbered(net -> bound[net])
                    .named(
                        template.cell && template.parts(Part.Store.class).count() == 1
                            ? path
                            : within(path, store.flop().name())),
                at));
      } else {
        flat.add(part.renumbered(net -> bound[net], at));
      }
    }
  }

  private static String within(String path, String name) {
    return path.isEmpty() ? name : path + "/" + name;
  }

  private void instance(Template parent, Part.Use use, String path, int[] outer, long line) {
    Optional<Template> found = catalogue.find(parent, use);
    List<String> pins = pins(use);
    for (int i = 0; i < Math.min(pins.size(), use.nets().size()); i++) {
      int[] nets = use.nets().get(i);
      Optional<Gate> level = levels.computeIfAbsent(pins.get(i), Supplies::level);
      if (level.isPresent() && nets.length == 1 && (found.isEmpty() || found.get().cell)) {
        flat.supply(outer[nets[0]], level.get());
      }
    }
    if (found.isPresent()) {
      int[] nets = Connections.of(parent, use, found.get(), pins);
      Arrays.setAll(
          nets, net -> nets[net] == Connections.OPEN ? Connections.OPEN : outer[nets[net]]);
      place(found.get(), path, nets, line);
    } else if (catalogue.isBlackBox(use.type())) {
      Map<String, Template.Direction> directions = catalogue.outline(use.type()).directions();
      for (int i = 0; i < use.nets().size(); i++) {
        String pin = i < pins.size() ? pins.get(i) : "";
        for (int net : Supplies.isSupply(pin) ? new int[0] : use.nets().get(i)) {
          flat.blackBoxPin(outer[net], path, directions.get(pin), line);
        }
      }
    }
  }
}
