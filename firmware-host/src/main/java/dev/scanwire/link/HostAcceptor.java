package dev.scanwire.link;

import dev.scanwire.runtime.tester.PinTester;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which host owns a tester: it greets them, checks the secret, turns away all but one, and
 * drops those that fall silent. It is not thread-safe.
 */
final class HostAcceptor {
  /** More callers than this are hung up on, so that they cannot fill the heap. */
  private static final int MOST_CALLERS = 32;

  private static final long IDLE_NANOS = 25_000_000;

  private final Payloads.Welcome welcome;
  private final TesterSession session;
  private final LinkOptions options;
  private final Consumer<String> log;
  private final LongSupplier clock;
  private final List<Caller> callers = new ArrayList<>();
  private final FrameWriter out = new FrameWriter(2 * (Frame.MAX_CONTROL + Frame.OVERHEAD));
  private @Nullable Caller owner;

  HostAcceptor(PinTester tester, LinkOptions options, Consumer<String> log, LongSupplier clock) {
    this.welcome =
        new Payloads.Welcome(
            tester.abilities(), Frame.MAX_DATA, (int) options.timeout().toMillis());
    this.session = new TesterSession(tester, log);
    this.options = options;
    this.log = log;
    this.clock = clock;
  }

  Line.Listener admit(Line line) {
    if (callers.size() >= MOST_CALLERS) {
      Caller oldest = callers.get(callers.get(0).equals(owner) ? 1 : 0);
      callers.remove(oldest);
      oldest.line.hangUp();
    }
    Caller caller = new Caller(line);
    callers.add(caller);
    return caller;
  }

  /** Does what is due after a poll, and gives the time until more may be. */
  long turn() {
    long now = clock.getAsLong();
    for (int i = callers.size() - 1; i >= 0; i--) {
      callers.get(i).watch(now);
    }
    if (owner == null || !session.hasWork()) {
      return IDLE_NANOS;
    }
    session.work(out, clock);
    out.flush(owner.line);
    return 0;
  }

  boolean hasCallers() {
    return !callers.isEmpty();
  }

  /** Releases the pins as the server stops. */
  void close() {
    session.abort("the server is stopping");
  }

  private final class Caller implements Line.Listener {
    private final Line line;
    private final FrameReader reader =
        new FrameReader(Frame.DATA_PREFIX + Frame.MAX_DATA, this::frame);
    private byte @Nullable [] challenge;
    private int nonce;
    private boolean toldBusy;

    /** Only an owner's frames move this on, so nobody else can stay for long. */
    private long lastHeard = clock.getAsLong();

    Caller(Line line) {
      this.line = line;
    }

    @Override
    public void received(ByteBuffer bytes, long now) {
      reader.accept(bytes, now);
    }

    @Override
    public void lost(String reason) {
      callers.remove(this);
      leave(reason);
    }

    void watch(long now) {
      reader.expire(now);
      if (now - lastHeard > options.timeout().toNanos()) {
        lastHeard = now;
        leave("the host was silent for " + options.timeoutText());
        line.hangUp();
      }
    }

    private void leave(String reason) {
      if (equals(owner)) {
        owner = null;
        challenge = null;
        session.abort(reason);
        log.accept("host " + line.peer() + " left");
      }
    }

    private void frame(int type, int run, ByteBuffer in, long now) {
      if ((type & Frame.REPLY) != 0) {
        return;
      }
      boolean trusted = true;
      if (type == Frame.HELLO) {
        hello(in.get(), in.getInt());
      } else if (type == Frame.PROOF) {
        trusted = proof(in);
      } else if (equals(owner)) {
        session.frame(type, run, in, out, now);
      } else {
        TesterSession.refuse(out, run, Refusal.NO_SESSION);
      }
      lastHeard = equals(owner) ? clock.getAsLong() : lastHeard;
      out.flush(line);
      if (!trusted) {
        line.hangUp();
      }
    }

    private void hello(int version, int newNonce) {
      if (version != Frame.VERSION) {
        TesterSession.refuse(out, 0, Refusal.VERSION);
        return;
      }
      if (newNonce != nonce) {
        leave("another host took the line");
        nonce = newNonce;
        challenge = null;
      }
      if (options.secret() == null || equals(owner)) {
        welcome();
      } else {
        challenge = challenge == null ? Secret.newChallenge() : challenge;
        out.begin(Frame.CHALLENGE, 0).putInt(nonce).put(challenge);
        out.end();
      }
    }

    private boolean proof(ByteBuffer in) {
      byte[] proof = new byte[Secret.PROOF_BYTES];
      in.get(proof);
      Secret secret = options.secret();
      if (secret != null && challenge != null && secret.accepts(challenge, proof)) {
        welcome();
        return true;
      }
      challenge = null;
      log.accept("refused " + line.peer() + ": wrong secret");
      TesterSession.refuse(out, 0, Refusal.WRONG_SECRET);
      return false;
    }

    private void welcome() {
      if (owner == null) {
        owner = this;
        log.accept("host " + line.peer() + " connected");
      }
      if (equals(owner)) {
        Payloads.putWelcome(
            out.begin(Frame.WELCOME, 0).put((byte) Frame.VERSION).putInt(nonce), welcome);
        out.end();
      } else {
        if (!toldBusy) {
          log.accept("told " + line.peer() + " that the tester is busy");
        }
        toldBusy = true;
        TesterSession.refuse(out, 0, Refusal.BUSY);
      }
    }
  }
}
