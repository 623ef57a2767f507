package dev.scanwire.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Quantities with units, as people write and read them. */
public final class Units {
  private static final Pattern QUANTITY =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e\\d{1,2})?\\s*([a-zµ%]*)");
  private static final Map<String, Double> HERTZ =
      Map.of("", 1.0, "hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9);
  private static final Map<String, Double> SECONDS =
      Map.of("ps", 1e-12, "ns", 1e-9, "us", 1e-6, "µs", 1e-6, "ms", 1e-3, "s", 1.0);

  private Units() {}

  /** Reads a frequency in hertz. */
  public static final class Frequency implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return Math.round(parse(text, HERTZ, "a frequency, such as 20MHz"));
    }
  }

  /** Reads a time in picoseconds. */
  public static final class Picoseconds implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return Math.round(1e12 * parse(text, SECONDS, "a time, such as 30ns"));
    }
  }

  /** Reads a percentage as a part of 1. */
  public static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return parse(text, Map.of("", 1.0, "%", 1.0), "a percentage, such as 5") / 100;
    }
  }

  /** A bare number is in seconds. */
  public static Duration duration(String text) {
    double seconds =
        parse(text.matches("[\\d.]+") ? text + "s" : text, SECONDS, "a time, such as 5s or 200ms");
    return Duration.ofNanos(Math.round(1e9 * seconds));
  }

  private static double parse(String text, Map<String, Double> units, String wanted) {
    Matcher match = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
    Double unit = match.matches() ? units.get(match.group(3)) : null;
    if (unit == null) {
      throw new TypeConversionException("'" + text + "' is not " + wanted);
    }
    return unit * Double.parseDouble(match.group(1) + Objects.toString(match.group(2), ""));
  }

  static double inSeconds(Duration time) {
    return (double) time.toNanos() / 1e9;
  }

  public static String seconds(double seconds) {
    return scaled(seconds * 1e9, "ns", "us", "ms", "s");
  }

  public static String hertz(double hertz) {
    return scaled(hertz, "Hz", "kHz", "MHz", "GHz");
  }

  private static String scaled(double value, String... units) {
    int step = 0;
    for (; value >= 1000 && step < units.length - 1; step++) {
      value /= 1000;
    }
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        + " "
        + units[step];
  }

  /** A count with its thousands apart. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** To two decimals, for JSON. */
  public static double rounded(double value) {
    return (double) Math.round(100 * value) / 100;
  }
}
