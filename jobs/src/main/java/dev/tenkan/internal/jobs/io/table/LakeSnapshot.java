package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.io.store.CatalogName;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * One state of a table whose log says which of its files are alive, so that a run is not disturbed
 * by a commit while it reads.
 */
sealed interface LakeSnapshot extends Serializable {
  Dataset<Row> read(SparkSession spark);

  /** What gives each row's file, as its {@link DataFile#uri}, and its place there from 0. */
  List<org.apache.spark.sql.Column> fileAndRow(Dataset<Row> data);

  /** Read through a catalog. */
  record Iceberg(String table, long id) implements LakeSnapshot {
    /** The table's data files now. An empty table has none. */
    static List<DataFile> files(
        SparkSession spark, CatalogName table, String name, Map<String, String> partitions) {
      if (!spark.catalog().tableExists(table.child("refs").sql())) {
        throw new UnusableInputException("there is no Iceberg table " + name);
      }
      List<DataFile> files = new ArrayList<>();
      for (Row main :
          spark
              .table(table.child("refs").sql())
              .where("name = 'main'")
              .select("snapshot_id")
              .collectAsList()) {
        Iceberg snapshot = new Iceberg(table.sql(), main.getLong(0));
        for (Row file :
            new Iceberg(table.child("data_files").sql(), snapshot.id)
                .pinned(spark)
                .select("file_path")
                .collectAsList()) {
          files.add(
              new DataFile(
                  file.getString(0),
                  name + "/" + new Path(file.getString(0)).getName(),
                  DataFile.Format.LAKE,
                  partitions,
                  snapshot));
        }
      }
      files.sort(Comparator.comparing(DataFile::uri));
      return files;
    }

    /** A snapshot keeps the names that its columns had, and renaming one makes no new snapshot. */
    @Override
    public Dataset<Row> read(SparkSession spark) {
      Dataset<Row> pinned = pinned(spark);
      Dataset<Row> current = spark.table(table);
      return Arrays.equals(pinned.columns(), current.columns()) ? pinned : current;
    }

    private Dataset<Row> pinned(SparkSession spark) {
      return spark.read().option("versionAsOf", id).table(table);
    }

    @Override
    public List<org.apache.spark.sql.Column> fileAndRow(Dataset<Row> data) {
      return List.of(functions.col("_file"), functions.col("_pos"));
    }
  }

  /** Its files have unique names. */
  record Delta(String folder, long version) implements LakeSnapshot {
    List<DataFile> files(SparkSession spark, String name, Map<String, String> partitions) {
      return Stream.of(read(spark).inputFiles())
          .map(uri -> uri.substring(uri.lastIndexOf('/') + 1))
          .sorted()
          .map(
              file -> new DataFile(file, name + "/" + file, DataFile.Format.LAKE, partitions, this))
          .toList();
    }

    @Override
    public Dataset<Row> read(SparkSession spark) {
      return spark.read().format("delta").option("versionAsOf", version).load(folder);
    }

    @Override
    public List<org.apache.spark.sql.Column> fileAndRow(Dataset<Row> data) {
      // Delta numbers its rows only where a table may have deletion vectors.
      boolean isNumbered = List.of(data.select("_metadata.*").columns()).contains("row_index");
      return List.of(
          functions.col("_metadata.file_name"),
          isNumbered ? functions.col("_metadata.row_index") : Named.rowInTask());
    }
  }

  /**
   * Any other table or view, as its own session sees it. It counts as one file, whose lines are
   * numbered within each task.
   */
  final class Named implements LakeSnapshot {
    private static final long ROWS_IN_A_TASK = 1L << 33;
    private final String name;
    private final transient Dataset<Row> rows;

    Named(String name, Dataset<Row> rows) {
      this.name = name;
      this.rows = rows;
    }

    /** A timestamp has its date in that session's zone, where pandas' dates are midnights. */
    @Override
    public Dataset<Row> read(SparkSession spark) {
      Dataset<Row> dated = rows;
      for (StructField field : rows.schema().fields()) {
        if (field.dataType().typeName().startsWith("timestamp")) {
          dated =
              dated.withColumn(field.name(), LakeRows.named(field.name()).cast(DataTypes.DateType));
        }
      }
      return dated;
    }

    @Override
    public List<org.apache.spark.sql.Column> fileAndRow(Dataset<Row> data) {
      return List.of(functions.lit(name), rowInTask());
    }

    private static org.apache.spark.sql.Column rowInTask() {
      return functions.monotonically_increasing_id().mod(ROWS_IN_A_TASK);
    }
  }

  /** A row may be merged from several files, so the table counts as one. */
  record Hudi(String folder) implements LakeSnapshot {
    @Override
    public Dataset<Row> read(SparkSession spark) {
      return spark.read().format("hudi").load(folder).coalesce(1);
    }

    @Override
    public List<org.apache.spark.sql.Column> fileAndRow(Dataset<Row> data) {
      return List.of(functions.lit(folder), functions.monotonically_increasing_id());
    }
  }
}
