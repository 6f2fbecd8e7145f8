package dev.tenkan.dilution;

import java.io.Serializable;
import java.time.LocalDate;

/** The right to some new shares, in a convertible or a warrant. */
public record Claim(double shares, double exercisePrice, LocalDate expiry)
    implements Serializable {}
