package dev.tenkan.internal.liquidity;

import java.io.Serializable;

/**
 * The settings under {@code liquidation}.
 *
 * @param participation the share of a day's volume that may be traded
 */
public record SaleSettings(double participation, int volumeDays) implements Serializable {}
