package dev.tenkan.internal.valuation.moves;

import dev.tenkan.internal.math.Fingerprint;
import dev.tenkan.internal.problem.UnvaluedException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;

/**
 * One bond's measured periods, each under the fingerprint of all that it was measured from. What an
 * earlier run has measured is thus either the very same, or is not found.
 */
public final class KnownMoves {
  /** Of those that this run has not asked for: enough for a second window or preset. */
  private static final int MOST_SPARE = 500;

  private static final int ENTRY_BYTES = 2 * Long.BYTES + 7 * Double.BYTES + 2;

  private final Fingerprint.Maker fingerprints;

  /** A quote ends one period and starts the next. */
  private final IdentityHashMap<Object, Fingerprint> parts = new IdentityHashMap<>();

  private final String code;

  /** The least recently used come first. */
  private final Map<Fingerprint, PastMoves.Measured> entries = new LinkedHashMap<>(16, 0.75f, true);

  private final Set<Fingerprint> used = new HashSet<>();
  private int measured;

  /**
   * Bytes that are damaged are taken for none.
   *
   * @param code tells this build from any other
   * @param fingerprints may serve many bonds, which share their curves
   */
  public KnownMoves(String code, Fingerprint.Maker fingerprints, byte[] stored) {
    this.code = code;
    this.fingerprints = fingerprints;
    ByteBuffer in = ByteBuffer.wrap(stored);
    int length = stored.length - Long.BYTES;
    boolean isWhole =
        length > 0 && length % ENTRY_BYTES == 0 && in.getLong(length) == checksum(stored, length);
    while (isWhole && in.position() < length) {
      entries.put(
          new Fingerprint(in.getLong(), in.getLong()),
          new PastMoves.Measured(
              new BondMove(
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.getDouble(),
                  in.get() != 0),
              in.getDouble(),
              in.get() != 0));
    }
  }

  /** Stands among the inputs for some that many periods share, and that belong to one object. */
  Fingerprint once(Object owner, Supplier<List<?>> inputs) {
    return parts.computeIfAbsent(owner, key -> fingerprints.of(inputs.get()));
  }

  /** A way to measure a period. */
  interface Measuring {
    PastMoves.Measured run() throws UnvaluedException;
  }

  PastMoves.Measured of(List<?> inputs, Measuring measuring) throws UnvaluedException {
    Fingerprint key = fingerprints.of(code, inputs);
    PastMoves.Measured found = entries.get(key);
    if (found == null) {
      found = measuring.run();
      entries.put(key, found);
      measured++;
    }
    used.add(key);
    return found;
  }

  /** How many periods were not among the stored ones. */
  public int measured() {
    return measured;
  }

  public byte[] toBytes() {
    int kept = Math.min(entries.size(), used.size() + MOST_SPARE);
    ByteBuffer out = ByteBuffer.allocate(kept * ENTRY_BYTES + Long.BYTES);
    entries.entrySet().stream()
        .skip(entries.size() - kept)
        .forEach(
            entry -> {
              BondMove move = entry.getValue().move();
              out.putLong(entry.getKey().high()).putLong(entry.getKey().low());
              DoubleStream.of(
                      move.volatilityBefore(),
                      move.volatilityAfter(),
                      move.credit(),
                      move.impliedCredit(),
                      move.unexplained(),
                      move.basis())
                  .forEach(out::putDouble);
              out.put((byte) (move.isQuotedVolatility() ? 1 : 0))
                  .putDouble(entry.getValue().reset())
                  .put((byte) (entry.getValue().wasExpected() ? 1 : 0));
            });
    return out.putLong(checksum(out.array(), out.position())).array();
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return sum.getValue();
  }
}
