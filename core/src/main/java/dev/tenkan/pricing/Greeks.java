package dev.tenkan.pricing;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Sensitivities of the price per 100 of face.
 *
 * @param delta per point of parity
 * @param gamma the change in delta per point of parity
 * @param vega per point of volatility
 * @param rho per +1 bp on the whole curve
 * @param cs01 per +1 bp of spread
 * @param theta per calendar day, interest included; null on the last day of the bond or of a right
 */
public record Greeks(
    double delta, double gamma, double vega, double rho, double cs01, @Nullable Double theta)
    implements Serializable {}
