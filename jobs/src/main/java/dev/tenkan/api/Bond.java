package dev.tenkan.api;

import dev.tenkan.cli.EmbeddedBook;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.price.GivenBond;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.jobs.result.RowCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bond in the columns of the input tables, which is priced as a night would price it and starts
 * no Spark.
 */
public final class Bond {
  private final GivenBond bond;

  /** A row of {@code prices}. */
  public static final class Price {
    private static final List<String> COLUMNS = RowCodec.names(PriceRow.class);

    private final @Nullable Object[] cells;
    private final List<String> warnings;

    private Price(PriceRow row, List<String> warnings) {
      cells = RowCodec.cells(row);
      this.warnings = warnings;
    }

    /**
     * The figure in a column, such as {@code model_price} or {@code delta}; NaN where it has none.
     */
    public double get(String column) {
      Object cell =
          COLUMNS.contains(column)
              ? Objects.requireNonNullElse(cells[COLUMNS.indexOf(column)], Double.NaN)
              : column;
      if (cell instanceof Double number) {
        return number;
      }
      throw new IllegalArgumentException("prices has no column of numbers called " + column);
    }

    /** What a night would have warned of, such as a missing spread. */
    public List<String> warnings() {
      return warnings;
    }
  }

  /**
   * Takes the columns of {@code bonds}, and rows of {@code clauses}, without identifiers.
   *
   * @param options {@code --preset}, {@code --config} and {@code --set}
   * @throws IllegalArgumentException here or later, for a cell or a term that is not valid
   */
  public Bond(Map<String, ?> columns, List<? extends Map<String, ?>> clauses, String... options) {
    this(columns, clauses, List.of(), List.of(), options);
  }

  /** With rows of {@code dividends} and of {@code make_whole} too. */
  public Bond(
      Map<String, ?> columns,
      List<? extends Map<String, ?>> clauses,
      List<? extends Map<String, ?>> dividends,
      List<? extends Map<String, ?>> makeWhole,
      String... options) {
    bond =
        Book.refusing(
            () ->
                new GivenBond(
                    columns,
                    Map.of(
                        InputTable.CLAUSES,
                        clauses,
                        InputTable.DIVIDENDS,
                        dividends,
                        InputTable.MAKE_WHOLE,
                        makeWhole),
                    EmbeddedBook.settings(options)));
  }

  /**
   * Takes {@code date}, a flat {@code rate_pct}, and columns of {@code bond_quotes} and {@code
   * stock_quotes}.
   */
  public Price price(Map<String, ?> quote) {
    List<String> warnings = new ArrayList<>();
    return new Price(
        Book.refusing(() -> bond.prices(List.of(quote), problem -> warnings.add(problem.message())))
            .get(0),
        warnings);
  }
}
