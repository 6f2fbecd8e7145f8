package dev.tenkan.internal.jobs.io.store;

import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result's Parquet file. A column that the file lacks is empty, and a vector is a {@code
 * double[]}.
 */
public final class ParquetRowReader {
  private ParquetRowReader() {}

  /** Takes a column that must be empty, by which whole row groups are skipped. */
  public static void read(
      Path path,
      Configuration hadoop,
      StructType schema,
      @Nullable String empty,
      Consumer<Row> rows)
      throws IOException {
    try (ParquetFile file = checked(path, () -> new ParquetFile(path, hadoop))) {
      List<String> names = file.footer.names();
      List<Integer> places = Stream.of(schema.fieldNames()).map(names::indexOf).toList();
      int sought = empty == null ? -1 : names.indexOf(empty);
      for (int group = 0; group < file.footer.rowGroups().size(); group++) {
        if (sought >= 0
            && file.footer
                .statistics(group, sought)
                .filter(known -> known.getNumNulls() == 0)
                .isPresent()) {
          continue;
        }
        int own = group;
        Iterator<@Nullable Object[]> stored = checked(path, () -> file.rows(own, places::contains));
        while (stored.hasNext()) {
          @Nullable Object[] cells = checked(path, stored::next);
          if (sought < 0 || cells[sought] == null) {
            rows.accept(
                new GenericRowWithSchema(
                    places.stream().map(place -> place < 0 ? null : cells[place]).toArray(),
                    schema));
          }
        }
      }
    }
  }

  private static <T> T checked(Path path, IOSupplier<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (RuntimeException | EOFException e) {
      throw new DamagedFileException(path, e);
    } catch (IOException e) {
      throw e.getCause() instanceof shaded.parquet.org.apache.thrift.TException
          ? new DamagedFileException(path, e)
          : e;
    }
  }
}
