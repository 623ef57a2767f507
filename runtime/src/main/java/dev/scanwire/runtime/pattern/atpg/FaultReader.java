package dev.scanwire.runtime.pattern.atpg;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code .tv.json} of Fault (github.com/AUCOHL/Fault, TestVector.swift): its ports, and
 * for each vector a number for each input port and one for all the outputs. Keys come in any order.
 */
public final class FaultReader {
  private static final int MOST_PINS = 1 << 20;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxNameLength(Limits.NAME_BYTES)
                  .maxStringLength(MOST_PINS)
                  .build())
          .build();

  private final String file;
  private final JsonParser json;
  private final Limits limits = new Limits(this::error);
  private final FaultVectors vectors;
  private @Nullable List<FaultVectors.Port> inputs;
  private List<FaultVectors.Port> outputs = List.of();
  private boolean hasVectors;
  private long pins;

  private FaultReader(String file, JsonParser json) {
    this.file = file;
    this.json = json;
    vectors = new FaultVectors(file);
  }

  public static PatternSet read(TextSource text) {
    try (JsonParser json = JSON.createParser(bytesOf(text))) {
      FaultReader reader = new FaultReader(text.file().name(), json);
      try {
        return reader.readAll();
      } catch (JsonProcessingException e) {
        throw reader.error(
            "this is not valid JSON: "
                + e.getOriginalMessage()
                    .replaceFirst(
                        "(?s)(: enable `|\\s*\\((start marker|for \\w+ starting)).*", ""));
      }
    } catch (IOException e) {
      throw text.file().failure(e);
    }
  }

  private static InputStream bytesOf(TextSource text) {
    return new InputStream() {
      @Override
      public int read() {
        return text.next();
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        int count = 0;
        while (count < length && text.peek() != TextSource.END) {
          into[offset + count++] = (byte) text.next();
        }
        return count == 0 && length > 0 ? TextSource.END : count;
      }
    };
  }

  private long line() {
    return json.currentLocation().getLineNr();
  }

  private InputException error(String problem) {
    return InputException.at(file, line(), problem);
  }

  private void require(JsonToken token, String wanted) {
    if (json.currentToken() != token) {
      throw error("expected " + wanted);
    }
  }

  /** Moves to the value of the object's next key, and gives the key; or null at its end. */
  private @Nullable String nextKey() throws IOException {
    String key = json.nextFieldName();
    if (key != null) {
      json.nextToken();
    }
    return key;
  }

  private PatternSet readAll() throws IOException {
    json.nextToken();
    for (String key = nextKey(); key != null; key = nextKey()) {
      switch (key) {
        case "inputs" -> inputs = readPorts();
        case "outputs" -> outputs = readPorts();
        case "coverageList", "vectors" -> readVectors();
        default -> json.skipChildren();
      }
    }
    if (json.nextToken() != null) {
      throw error("expected the end of the file");
    }
    if (inputs == null || !hasVectors) {
      throw error(
          "this JSON is not Fault's .tv.json, which has the keys \"inputs\" and \"coverageList\"");
    }
    return vectors.toPatterns(inputs, outputs);
  }

  private List<FaultVectors.Port> readPorts() throws IOException {
    require(JsonToken.START_ARRAY, "a list of ports");
    List<FaultVectors.Port> ports = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      require(JsonToken.START_OBJECT, "a port with its name, from and to");
      String name = "";
      int from = -1;
      int to = -1;
      for (String key = nextKey(); key != null; key = nextKey()) {
        switch (key) {
          case "name" -> name = string().strip().replaceFirst("^\\\\", "");
          case "from" -> from = index();
          case "to" -> to = index();
          default -> json.skipChildren();
        }
      }
      if (name.isEmpty() || from < 0 || to < 0) {
        throw error("a port needs a name, and from and to of 0 or more");
      }
      limits.require(name.length(), Limits.NAME_BYTES, "bytes in a name");
      FaultVectors.Port port = new FaultVectors.Port(name, from, to);
      pins += port.width();
      limits.require(pins, MOST_PINS, "pins");
      limits.keep(port.width() * (64L + name.length()));
      ports.add(port);
    }
    return ports;
  }

  private String string() throws IOException {
    require(JsonToken.VALUE_STRING, "a string");
    return json.getText();
  }

  private int index() throws IOException {
    require(JsonToken.VALUE_NUMBER_INT, "a whole number");
    return json.getIntValue();
  }

  /** An entry is an object with the vector and its response; in early versions, just the vector. */
  private void readVectors() throws IOException {
    require(JsonToken.START_ARRAY, "a list of vectors");
    hasVectors = true;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      long line = line();
      List<BigInteger> values = null;
      String golden = "";
      if (json.currentToken() == JsonToken.START_OBJECT) {
        for (String key = nextKey(); key != null; key = nextKey()) {
          switch (key) {
            case "vector" -> values = readValues();
            case "goldenOutput" -> golden = string();
            default -> json.skipChildren();
          }
        }
      } else {
        values = readValues();
      }
      if (values == null) {
        throw error("this entry has no \"vector\"");
      }
      vectors.add(line, values, golden);
    }
  }

  private List<BigInteger> readValues() throws IOException {
    require(JsonToken.START_ARRAY, "a vector, which is a list of values");
    List<BigInteger> values = new ArrayList<>();
    long words = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      BigInteger value = json.currentToken() == JsonToken.START_ARRAY ? readWords() : word();
      words += 1 + value.bitLength() / Long.SIZE;
      limits.require(words, 2L * MOST_PINS, "words in a vector");
      values.add(value);
    }
    return values;
  }

  /** Swift's BigUInt: a sign, then 64-bit words from the most significant one. */
  private BigInteger readWords() throws IOException {
    json.nextToken();
    if (!string().equals("+")) {
      throw error("expected the sign \"+\" before the words of a value");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      bytes.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(word().longValue()).array());
      limits.require((long) Byte.SIZE * bytes.size(), MOST_PINS, "bits in a value");
    }
    return new BigInteger(1, bytes.toByteArray());
  }

  private BigInteger word() throws IOException {
    require(JsonToken.VALUE_NUMBER_INT, "a whole number");
    BigInteger word = json.getBigIntegerValue();
    if (word.signum() < 0 || word.bitLength() > Long.SIZE) {
      throw error("expected an unsigned number of up to 64 bits");
    }
    return word;
  }
}
