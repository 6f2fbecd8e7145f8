package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.liquidity.MarketDepth;
import org.jspecify.annotations.Nullable;

/** A row of {@code liquidation}: what selling a position, or a whole portfolio, takes. */
public record LiquidationRow(
    String portfolio,
    @Nullable String instrumentId,
    String currency,
    double marketValue,
    double dailyVolume,
    double days,
    double cost,
    double stressedDays,
    double stressedCost,
    MarketDepth.@Nullable Source source)
    implements ResultRow {}
