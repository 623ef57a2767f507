package dev.scanwire.cosim.netlist.liberty;

import java.util.List;
import java.util.Map;

/**
 * A group of a Liberty file.
 *
 * @param names what stands in its brackets
 * @param values its simple attributes
 */
record Group(
    String type, List<String> names, long line, Map<String, String> values, List<Group> groups) {
  /** Empty if it is not given. */
  String value(String key) {
    return values.getOrDefault(key, "");
  }

  List<Group> all(String... types) {
    return groups.stream().filter(group -> List.of(types).contains(group.type)).toList();
  }
}
