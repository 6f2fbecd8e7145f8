package dev.tenkan.table;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one file's rows into values. */
interface RowParser<T> extends Serializable {
  /** Checks a file's columns, on the driver. */
  interface Maker<T> {
    RowParser<T> make(DataFile file, List<String> columnNames);
  }

  DataFile file();

  /** Whether the column at that place has to be read. */
  boolean needs(int place);

  /**
   * The row, or null if it is not needed.
   *
   * @param defect what is already known to be wrong with it
   */
  @Nullable T parse(@Nullable Object[] cells, long line, @Nullable String defect);
}
