package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.io.store.CatalogName;
import dev.tenkan.problem.UnusableInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One state of an Iceberg table, so that a run is not disturbed by a commit while it reads. */
record IcebergSnapshot(String table, long id) implements Serializable {
  /** The table's data files now. An empty table has none. */
  static List<DataFile> files(SparkSession spark, CatalogName table) {
    if (!spark.catalog().tableExists(table.child("refs").sql())) {
      throw new UnusableInputException("there is no Iceberg table " + table);
    }
    List<DataFile> files = new ArrayList<>();
    for (Row main :
        spark
            .table(table.child("refs").sql())
            .where("name = 'main'")
            .select("snapshot_id")
            .collectAsList()) {
      IcebergSnapshot snapshot = new IcebergSnapshot(table.sql(), main.getLong(0));
      for (Row file :
          new IcebergSnapshot(table.child("data_files").sql(), snapshot.id)
              .read(spark)
              .select("file_path")
              .collectAsList()) {
        files.add(
            new DataFile(
                file.getString(0),
                table + "/" + new Path(file.getString(0)).getName(),
                DataFile.Format.ICEBERG,
                Map.of(),
                snapshot));
      }
    }
    files.sort(Comparator.comparing(DataFile::uri));
    return files;
  }

  Dataset<Row> read(SparkSession spark) {
    return spark.read().option("versionAsOf", id).table(table);
  }
}
