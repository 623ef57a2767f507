package dev.scanwire.link;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.LinkException;
import dev.scanwire.runtime.jtag.Tap;
import dev.scanwire.runtime.tester.PinTester;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Puts a {@link PinTester} behind a socket or a serial port. One host owns it at a time. The
 * server's one thread works the pins and calls the log.
 *
 * <pre>{@code
 * PinTester tester = new Cosimulation(stream, ChipOptions.DEFAULTS).tester();
 * try (TesterServer server = TesterServer.listen("0", tester, LinkOptions.defaults(), line -> {});
 *     Tester remote = Testers.connect(server.address(), LinkOptions.defaults())) {
 *   new Player(stream).play(remote);
 * }
 * }</pre>
 */
public final class TesterServer implements AutoCloseable {
  private final LinkThread thread;
  private final String address;

  private TesterServer(
      String name,
      Supplier<Transport> opener,
      LinkThread.Turn turn,
      Runnable last,
      LinkOptions options) {
    thread = new LinkThread(name, opener, turn, last);
    address = thread.awaitOpen(options).address();
  }

  /**
   * Serves over TCP.
   *
   * @param hostAndPort port 0 picks a free one; a port alone is on loopback
   * @param tester only the server's thread may use it from now on
   * @param options the timeout, the baud rate and the secret
   * @param log takes a line for people whenever a host comes or goes, or a test ends
   * @return the running server, which the caller closes
   * @throws InputException if the address is not loopback and the options have no secret
   * @throws LinkException if the address cannot be bound
   */
  public static TesterServer listen(
      String hostAndPort, PinTester tester, LinkOptions options, Consumer<String> log) {
    InetSocketAddress local = Endpoint.parse(hostAndPort).resolveToListen(options);
    HostAcceptor acceptor = new HostAcceptor(tester, options, log, System::nanoTime);
    return new TesterServer(
        hostAndPort,
        () -> TcpTransport.listen(local, acceptor::admit),
        acceptor::turn,
        acceptor::close,
        options);
  }

  /**
   * Serves on a serial port, until it is closed or the port goes away.
   *
   * @param path the serial port
   * @param tester only the server's thread may use it from now on
   * @param options the timeout, the baud rate and the secret
   * @param log takes a line for people whenever a host comes or goes, or a test ends
   * @return the running server, which the caller closes
   * @throws LinkException if the port cannot be opened
   */
  public static TesterServer onSerial(
      String path, PinTester tester, LinkOptions options, Consumer<String> log) {
    HostAcceptor acceptor = new HostAcceptor(tester, options, log, System::nanoTime);
    LinkThread.Turn turn =
        () -> {
          if (!acceptor.hasCallers()) {
            throw new LinkException(path + ": the serial port has gone");
          }
          return acceptor.turn();
        };
    return new TesterServer(
        path,
        () -> new SerialTransport(path, options.baud(), acceptor::admit),
        turn,
        acceptor::close,
        options);
  }

  /**
   * Serves a TAP in OpenOCD's remote-bitbang protocol.
   *
   * @param hostAndPort a loopback address; port 0 picks a free one
   * @param tap only the server's thread may use it from now on
   * @param log takes a line for people whenever a host comes or goes, or a test ends
   * @return the running server, which the caller closes
   * @throws InputException if the address is not loopback, since that protocol has no secret
   * @throws LinkException if the address cannot be bound
   */
  public static TesterServer bitbang(String hostAndPort, Tap tap, Consumer<String> log) {
    InetSocketAddress local = Endpoint.parse(hostAndPort).resolve();
    if (!local.getAddress().isLoopbackAddress()) {
      throw new InputException(
          hostAndPort
              + " can be reached from other machines, and remote-bitbang has no secret; listen on 127.0.0.1");
    }
    Bitbang bitbang = new Bitbang(tap, log);
    return new TesterServer(
        hostAndPort,
        () -> TcpTransport.listen(local, bitbang::admit),
        () -> Bitbang.IDLE_NANOS,
        bitbang::close,
        LinkOptions.defaults());
  }

  /** {@return the serial port's path, or {@code HOST:PORT} with the port that was bound} */
  public String address() {
    return address;
  }

  /**
   * Waits until the server is closed.
   *
   * @throws LinkException if its serial port goes away
   */
  public void await() {
    thread.awaitEnd();
  }

  /** Aborts any test, and stops serving. */
  @Override
  public void close() {
    thread.stop();
  }
}
