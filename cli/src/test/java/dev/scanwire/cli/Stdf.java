package dev.scanwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a little-endian STDF V4 file, which must be made of whole records. */
final class Stdf {
  private Stdf() {}

  private static List<ByteBuffer> records(Path file) throws IOException {
    ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    List<ByteBuffer> records = new ArrayList<>();
    for (int at = 0; at < all.limit(); at += 4 + all.getChar(at)) {
      records.add(all.slice(at, 4 + all.getChar(at)).order(ByteOrder.LITTLE_ENDIAN));
    }
    return records;
  }

  private static String kind(ByteBuffer record) {
    return record.get(2) + "/" + record.get(3);
  }

  static List<String> kinds(Path file) throws IOException {
    return records(file).stream().map(Stdf::kind).toList();
  }

  /** The datalog text. */
  static List<String> texts(Path file) throws IOException {
    return records(file).stream()
        .filter(record -> kind(record).equals("50/30"))
        .map(dtr -> UTF_8.decode(dtr.slice(5, dtr.get(4) & 0xff)).toString())
        .toList();
  }

  /** The part results. */
  static List<String> parts(Path file) throws IOException {
    return records(file).stream()
        .filter(record -> kind(record).equals("5/20"))
        .map(prr -> "site " + prr.get(5) + " flags " + prr.get(6) + " bin " + prr.getShort(9))
        .toList();
  }
}
