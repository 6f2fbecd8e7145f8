package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/**
 * A row of {@code jump_to_default}: what one issuer's default would do to a portfolio, net of its
 * hedges.
 */
@Internal
public record JumpToDefaultRow(
    String portfolio, String issuer, String currency, double marketValue, double pnl)
    implements ResultRow {}
