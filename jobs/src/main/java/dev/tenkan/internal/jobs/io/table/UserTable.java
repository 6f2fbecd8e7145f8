package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.problem.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a table whose schema is the user's own.
 *
 * @param bytes of its files, but for those of a lake
 * @param warnings about whole files
 */
public record UserTable(JavaRDD<Entry> rows, Places places, long bytes, List<Problem> warnings) {
  private static final long LINES_IN_A_FILE = 1L << 32;

  /**
   * One row. An empty label is null, and a missing number NaN.
   *
   * @param place its file and line in one number, which a double holds exactly
   * @param startsNextTable whether it is no row, but where another table in its file begins
   */
  public record Entry(
      @Nullable String[] labels, double[] numbers, long place, boolean startsNextTable) {}

  /** Tells where a row is. */
  public record Places(String table, List<String> files) implements Serializable {
    public Problem.Origin of(long place) {
      return new Problem.Origin(
          table, files.get((int) (place / LINES_IN_A_FILE)), place % LINES_IN_A_FILE);
    }
  }

  /**
   * Checks that every file has the columns. A cell that is neither a number nor missing stops
   * whatever reads the rows: leaving such rows out would bias an estimate.
   */
  public static UserTable open(
      SparkSession spark,
      InputFormat format,
      DataSource place,
      InputWatch watch,
      List<String> labels,
      @Nullable String time,
      List<String> numbers)
      throws IOException {
    FileListing listed = FileListing.of(spark, place);
    watch.add(listed.files());
    Map<String, Integer> fileNumbers = new LinkedHashMap<>();
    listed.files().forEach(file -> fileNumbers.put(file.name(), fileNumbers.size()));
    List<String> wanted = Stream.concat(labels.stream(), numbers.stream()).toList();
    return new UserTable(
        new FileRows<Entry>(
                spark.sparkContext().hadoopConfiguration(),
                format,
                DateRange.ALL,
                FileRows.Use.REGRESSION,
                header ->
                    wanted.stream()
                        .anyMatch(name -> ColumnNames.key(name).equals(ColumnNames.key(header))),
                (file, names) ->
                    new ChosenColumns(
                        file,
                        LINES_IN_A_FILE * Objects.requireNonNull(fileNumbers.get(file.name())),
                        names,
                        wanted,
                        labels.size(),
                        time),
                listed.ignored()::add)
            .read(spark, listed.files()),
        new Places(listed.table(), List.copyOf(fileNumbers.keySet())),
        listed.files().stream()
            .filter(file -> file.snapshot() == null)
            .mapToLong(file -> file.bytes(spark.sparkContext().hadoopConfiguration()))
            .sum(),
        listed.ignored());
  }
}
