package dev.tenkan.job;

import dev.tenkan.input.BondRecord;
import dev.tenkan.output.PriceRow;
import dev.tenkan.pricing.Kernel;
import java.io.Serializable;

/**
 * A bond that has a value today.
 *
 * @param kernel what ran on the executor, which may lack a module that the driver has
 */
public record PricedBond(BondRecord record, Mark mark, PriceRow row, Kernel kernel)
    implements Serializable {}
