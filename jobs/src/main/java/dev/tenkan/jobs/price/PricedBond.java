package dev.tenkan.jobs.price;

import dev.tenkan.jobs.load.BondRecord;
import dev.tenkan.jobs.result.PriceRow;
import dev.tenkan.jobs.run.Mark;
import dev.tenkan.pricing.Kernel;
import java.io.Serializable;

/**
 * A bond that has a value today.
 *
 * @param kernel what ran on the executor, which may lack a module that the driver has
 */
public record PricedBond(BondRecord record, Mark mark, PriceRow row, Kernel kernel)
    implements Serializable {}
