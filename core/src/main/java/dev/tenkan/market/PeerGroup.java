package dev.tenkan.market;

import dev.tenkan.Internal;
import java.io.Serializable;

/**
 * Factors that move alike, and so fill each other's gaps.
 *
 * @param family also seeds the noise in a gap, so renaming one changes results
 */
@Internal
public record PeerGroup(String family, String currency) implements Serializable {
  public static PeerGroup ofStocks(String currency) {
    return new PeerGroup("STOCK", currency);
  }
}
