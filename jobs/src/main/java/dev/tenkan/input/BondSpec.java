package dev.tenkan.input;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.problem.Problem;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code bonds} with its clauses.
 *
 * @param stockId null for a straight bond
 * @param dayCountedUntil the last date of any clause with an N-of-M condition
 */
public record BondSpec(
    String id,
    String currency,
    BondTerms terms,
    @Nullable String stockId,
    @Nullable Double conversionPrice,
    @Nullable String rating,
    boolean isQuotedDirty,
    @Nullable LocalDate dayCountedUntil,
    Problem.Origin origin)
    implements Serializable {}
