package dev.tenkan.internal.jobs.result;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code daily_pnl}: what a position, or a portfolio, has made since the last stored VaR.
 */
public record DailyPnlRow(
    String portfolio,
    @Nullable String instrumentId,
    String currency,
    LocalDate previousDate,
    double pnl,
    double stock,
    double vol,
    double rates,
    double credit,
    double fx,
    double basis,
    double carry,
    double unexplained,
    double tradingPnl,
    double actualPnl,
    int unvalued)
    implements ResultRow {}
