package dev.tenkan.jobs.io.store;

import dev.tenkan.Internal;
import dev.tenkan.problem.UnusableInputException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.SparkSession;

/** A namespace or a table in one of Spark's catalogs, which is its first part. */
@Internal
public record CatalogName(List<String> parts) {
  public static CatalogName of(String name, SparkSession spark) {
    if (!name.matches("[\\w-]+(\\.[\\w-]+)+")) {
      throw new UnusableInputException("'" + name + "' is not a name such as CATALOG.NAMESPACE");
    }
    List<String> parts = List.of(name.split("\\.", -1));
    if (!spark.conf().contains("spark.sql.catalog." + parts.get(0))) {
      throw new UnusableInputException(
          "there is no catalog "
              + parts.get(0)
              + "; Spark needs spark.sql.catalog."
              + parts.get(0)
              + " and Iceberg's runtime jar");
    }
    return new CatalogName(parts);
  }

  public CatalogName child(String name) {
    return new CatalogName(ListUtils.union(parts, List.of(name)));
  }

  public String sql() {
    return parts.stream().map(part -> "`" + part + "`").collect(Collectors.joining("."));
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
