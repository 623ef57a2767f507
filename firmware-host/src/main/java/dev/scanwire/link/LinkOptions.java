package dev.scanwire.link;

import dev.scanwire.runtime.error.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a link, for either end. It is immutable.
 *
 * <pre>{@code
 * LinkOptions options = LinkOptions.builder().baud(1_000_000).timeout(Duration.ofSeconds(2)).build();
 * }</pre>
 */
public final class LinkOptions {
  private static final int LEAST_BAUD = 9600;
  private static final Duration LEAST_TIMEOUT = Duration.ofMillis(50);
  private static final Duration MOST_TIMEOUT = Duration.ofDays(1);

  private final Duration timeout;
  private final int baud;
  private final @Nullable Secret secret;

  private LinkOptions(Builder values) {
    if (values.timeout.compareTo(LEAST_TIMEOUT) < 0 || values.timeout.compareTo(MOST_TIMEOUT) > 0) {
      throw new InputException("the link's timeout must be from 50 ms to a day");
    }
    if (values.baud < LEAST_BAUD) {
      throw new InputException(
          "the baud rate must be " + LEAST_BAUD + " or more, not " + values.baud);
    }
    timeout = values.timeout;
    baud = values.baud;
    secret = values.secret;
  }

  private static Secret secretOf(String text) {
    if (text.isEmpty()) {
      throw new InputException("the shared secret is empty");
    }
    return new Secret(text);
  }

  /** {@return options with a timeout of 5 seconds, 115200 baud, and no secret} */
  public static LinkOptions defaults() {
    return builder().build();
  }

  /**
   * Sets how long the other end may be silent. A test may take any time.
   *
   * @param newTimeout from 50 ms to a day
   * @return the changed copy
   * @throws InputException if it is out of range
   */
  public LinkOptions withTimeout(Duration newTimeout) {
    return toBuilder().timeout(newTimeout).build();
  }

  /**
   * Sets the speed of a serial line, which has 8 data bits, no parity and 1 stop bit.
   *
   * @param newBaud in bits a second, 9600 or more
   * @return the changed copy
   * @throws InputException if it is less
   */
  public LinkOptions withBaud(int newBaud) {
    return toBuilder().baud(newBaud).build();
  }

  /**
   * Sets the secret that a server asks for, or that a host answers with.
   *
   * @param text the same at both ends
   * @return the changed copy
   * @throws InputException if it is empty
   */
  public LinkOptions withSecret(String text) {
    return toBuilder().secret(text).build();
  }

  /** {@return how long the other end may be silent} */
  public Duration timeout() {
    return timeout;
  }

  /** {@return the speed of a serial line, in bits a second} */
  public int baud() {
    return baud;
  }

  @Nullable Secret secret() {
    return secret;
  }

  /** The timeout for a message. */
  String timeoutText() {
    return BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  /**
   * Starts a builder.
   *
   * @return a builder with the defaults
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Starts a changed copy.
   *
   * @return a builder with these values
   */
  public Builder toBuilder() {
    Builder copy = builder();
    copy.timeout = timeout;
    copy.baud = baud;
    copy.secret = secret;
    return copy;
  }

  /** Collects the values of {@link LinkOptions}. For one thread. */
  public static final class Builder {
    private Duration timeout = Duration.ofSeconds(5);
    private int baud = 115_200;
    private @Nullable Secret secret;

    private Builder() {}

    /**
     * Sets how long the other end may be silent; a test itself may take any time.
     *
     * @param value from 50 ms to a day; by default 5 s
     * @return this builder
     */
    public Builder timeout(Duration value) {
      timeout = value;
      return this;
    }

    /**
     * Sets the speed of a serial line.
     *
     * @param value in bits a second, 9600 or more; by default 115200
     * @return this builder
     */
    public Builder baud(int value) {
      baud = value;
      return this;
    }

    /**
     * Sets the secret that a server asks for, or that a host answers with.
     *
     * @param value by default none; an empty one is an {@link InputException}
     * @return this builder
     */
    public Builder secret(String value) {
      secret = secretOf(value);
      return this;
    }

    /**
     * Makes the result. The builder may be used again.
     *
     * @return an immutable value
     * @throws InputException if a value is out of range
     */
    public LinkOptions build() {
      return new LinkOptions(this);
    }
  }
}
