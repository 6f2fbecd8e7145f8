package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.CatalogName;
import dev.tenkan.jobs.io.store.Folder;
import org.apache.spark.sql.SparkSession;

/** Where tables are looked for: a folder, or a namespace of Spark's catalog. */
@Internal
public sealed interface DataSource {
  String CATALOG_PREFIX = "catalog:";

  static DataSource at(String uri, SparkSession spark) {
    return uri.startsWith(CATALOG_PREFIX)
        ? new InCatalog(spark, CatalogName.of(uri.substring(CATALOG_PREFIX.length()), spark))
        : new InFolder(Folder.at(uri, spark.sparkContext().hadoopConfiguration()));
  }

  /** Files and folders of any Hadoop file system. */
  record InFolder(Folder folder) implements DataSource {
    @Override
    public String toString() {
      return folder.toString();
    }
  }

  /** Iceberg tables. */
  record InCatalog(SparkSession spark, CatalogName name) implements DataSource {
    @Override
    public String toString() {
      return CATALOG_PREFIX + name;
    }
  }
}
