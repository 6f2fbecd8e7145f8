package dev.tenkan.valuation;

import dev.tenkan.Internal;
import dev.tenkan.market.ChangeScale;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;

/**
 * The settings by which instruments are marked and their history is measured.
 *
 * @param fallbackVolatility for a convertible that has neither an implied nor a historical one
 */
@Internal
public record ValuationSettings(
    Pricer pricer, int maxQuoteAgeDays, double fallbackVolatility, ChangeScale volChanges)
    implements Serializable {}
