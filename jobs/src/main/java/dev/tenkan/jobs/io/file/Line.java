package dev.tenkan.jobs.io.file;

import dev.tenkan.Internal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row that has anything in it.
 *
 * @param cells text, or from a workbook also numbers and dates
 * @param isNote whether it is a remark below the table
 */
@Internal
public record Line(long number, @Nullable Object[] cells, @Nullable String defect, boolean isNote) {
  Line(long number, @Nullable Object[] cells, @Nullable String defect) {
    this(number, cells, defect, false);
  }

  /** With "" for an empty cell. */
  public List<String> texts() {
    return Arrays.stream(cells)
        .map(
            cell ->
                cell instanceof Double number && Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : Objects.toString(cell, "").strip())
        .toList();
  }
}
