package dev.scanwire.link;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.LinkException;
import java.util.List;

/**
 * Finds and connects to testers. Any thread may use it.
 *
 * <pre>{@code
 * try (Tester tester = Testers.connect("serial:/dev/ttyACM0", LinkOptions.defaults())) {
 *   TestResult result = new Player(stream).play(tester);
 * }
 * }</pre>
 */
public final class Testers {
  private static final String TCP = "tcp://";
  private static final String SERIAL = "serial:";

  private Testers() {}

  /**
   * Opens a link to a tester. It repeats its greeting until the timeout, since a board may still be
   * starting.
   *
   * @param given {@code tcp://HOST:PORT} or {@code serial:PATH}, or another form that {@link
   *     #address} takes
   * @param options the timeout, the baud rate and the secret
   * @return the tester, which the caller closes
   * @throws InputException if the address has no such form
   * @throws LinkException if no tester answers within the timeout, or it refuses this host
   */
  public static RemoteTester connect(String given, LinkOptions options) {
    String address = address(given);
    if (address.startsWith(TCP)) {
      Endpoint endpoint = Endpoint.parse(address.substring(TCP.length()));
      return new RemoteTester(
          address, Pace.TCP, options, opened -> TcpTransport.connect(endpoint, options, opened));
    }
    String path = address.substring(SERIAL.length());
    return new RemoteTester(
        address,
        Pace.serial(options.baud()),
        options,
        opened -> new SerialTransport(path, options.baud(), opened));
  }

  /**
   * The full form of a tester's address.
   *
   * @param given {@code tcp://HOST:PORT} or {@code serial:PATH}; or, as {@link
   *     TesterServer#address} and {@link #serialPorts} give them, {@code HOST:PORT}, a path with a
   *     {@code /}, or a port such as {@code COM3}
   * @return it with {@code tcp://} or {@code serial:} in front
   * @throws InputException if it has no such form
   */
  public static String address(String given) {
    if (given.startsWith(TCP) || (given.startsWith(SERIAL) && given.length() > SERIAL.length())) {
      return given;
    }
    if (given.matches("(?!tcp:)(\\[[^\\]]+\\]|[^:/\\s]+):\\d+")) {
      return TCP + given;
    }
    if (given.matches("[^:]*/.*|COM\\d+")) {
      return SERIAL + given;
    }
    throw new InputException(
        "\"" + given + "\" is not a tester's address; give tcp://HOST:PORT or serial:PATH");
  }

  /** {@return the paths of this system's serial ports} None is opened. */
  public static List<String> serialPorts() {
    return SerialPorts.ofThisSystem();
  }
}
