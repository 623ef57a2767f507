package dev.scanwire.cosim.netlist.liberty;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Library;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the functions of the cells in a Liberty file, and passes over timing and power. */
public final class LibertyReader implements Library {
  private static final Set<String> KEPT =
      Set.of(
          "library",
          "type",
          "cell",
          "test_cell",
          "pin",
          "pg_pin",
          "bus",
          "bundle",
          "members",
          "ff",
          "latch",
          "ff_bank",
          "latch_bank",
          "statetable",
          "memory");

  private final Lexer in;
  private final Map<String, Group> cells = new HashMap<>();
  private final Map<String, Group> types = new HashMap<>();

  /** Reads a file. What a cell's functions mean is worked out when it is used. */
  public LibertyReader(TextSource text) {
    in = new Lexer(text);
    if (!in.at("library")) {
      throw in.expected("a Liberty \"library\"");
    }
    Group file = new Group("", List.of(), 1, new HashMap<>(), new ArrayList<>());
    while (in.kind() != Lexer.Kind.END) {
      statement(file, 0);
    }
  }

  @Override
  public Set<String> names() {
    return cells.keySet();
  }

  @Override
  public Template get(String name, Map<String, Constant> parameters) {
    return LibertyCell.read(name, in.file(), requireNonNull(cells.get(name)), types);
  }

  @Override
  public Outline outline(String name) {
    Map<String, Template.Direction> directions = new HashMap<>();
    for (Group row : requireNonNull(cells.get(name)).all("pin", "bus", "bundle")) {
      if (!row.value("direction").isEmpty()) {
        Stream.concat(Stream.of(row), row.all("members").stream())
            .flatMap(named -> named.names().stream())
            .forEach(pin -> directions.put(pin, CellPins.direction(row.values())));
      }
    }
    return new Outline(List.of(), directions);
  }

  private void statement(Group parent, int depth) {
    if (in.accept(";")) {
      return;
    }
    long line = in.line();
    String key = in.name();
    if (in.accept(":")) {
      StringBuilder value = new StringBuilder(in.next());
      while (!in.at(";") && !in.at("}") && !in.startsLine() && in.kind() != Lexer.Kind.END) {
        value.append(' ').append(in.next());
      }
      parent.values().put(key, value.toString());
      return;
    }
    in.expect("(");

    if (!KEPT.contains(key)) {
      in.skipBalanced("(", ")");
      if (in.accept("{")) {
        in.skipBalanced("{", "}");
      }
      return;
    }
    Group group = new Group(key, arguments(), line, new HashMap<>(), new ArrayList<>());
    new Limits(in::error).require(depth, Limits.NESTING, "levels of groups");
    if (!key.equals("members")) {
      in.expect("{");
      while (!in.accept("}")) {
        statement(group, depth + 1);
      }
    }
    if (key.equals("cell")) {
      group.names().forEach(name -> cells.put(name, group));
    } else if (key.equals("type") && parent.type().equals("library")) {
      group.names().forEach(name -> types.put(name, group));
    } else {
      parent.groups().add(group);
    }
  }

  /** A name with no quotes may have signs in it, as {@code D[0]} has. */
  private List<String> arguments() {
    List<String> names = new ArrayList<>();
    boolean joins = false;
    while (!in.accept(")")) {
      if (in.kind() == Lexer.Kind.END) {
        throw in.expected("\")\"");
      }
      boolean sign = in.kind() == Lexer.Kind.SIGN;
      if (in.at(",")) {
        joins = false;
      } else if (!names.isEmpty() && (sign || joins)) {
        String longer = names.get(names.size() - 1) + in.peek();
        new Limits(in::error).require(longer.length(), Limits.NAME_BYTES, "bytes in a name");
        names.set(names.size() - 1, longer);
        joins = sign && !in.at("]");
      } else if (!sign) {
        names.addAll(Arrays.asList(in.peek().trim().split("\\s*,\\s*", -1)));
      }
      in.next();
    }
    return names;
  }
}
