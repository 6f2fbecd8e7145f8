package dev.tenkan.job;

import dev.tenkan.input.BondRecord;
import dev.tenkan.output.PriceRow;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Kernel;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A bond that has a value today.
 *
 * @param ratingUsed the rating whose curve gave its spread, if one did
 * @param kernel what ran on the executor, which may lack a module that the driver has
 */
public record PricedBond(
    BondRecord record,
    @Nullable String rating,
    @Nullable String ratingUsed,
    PriceRow row,
    Kernel kernel)
    implements Serializable {

  public Calibration today() {
    return row.today();
  }
}
