package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * One file, or the files under one folder.
 *
 * @param table what messages call them
 * @param ignored a warning for each file that is no table
 */
record FileListing(String table, List<DataFile> files, List<Problem> ignored) {
  static FileListing of(Folder place, String table) throws IOException {
    FileListing listed = new FileListing(table, new ArrayList<>(), new ArrayList<>());
    listed.add(place, place.fs().getFileStatus(place.path()), place.path().getName(), Map.of());
    if (listed.files.isEmpty()) {
      throw new UnusableInputException(place + " holds no Parquet, CSV or xlsx file");
    }
    return listed;
  }

  static FileListing of(DataSource source) throws IOException {
    if (source instanceof DataSource.InCatalog table) {
      return new FileListing(
          table.name().toString(), IcebergSnapshot.files(table.spark(), table.name()), List.of());
    }
    Folder place = ((DataSource.InFolder) source).folder();
    if (!place.fs().exists(place.path())) {
      throw new UnusableInputException("there is no table " + place);
    }
    return of(place, place.path().getName());
  }

  private void add(Folder data, FileStatus entry, String name, Map<String, String> partitions)
      throws IOException {
    String uri = entry.getPath().toString();
    String lower = name.toLowerCase(Locale.ROOT);
    if (entry.isDirectory()) {
      Map<String, String> deeper = withPartition(partitions, entry.getPath().getName());
      for (FileStatus child : data.visibleIn(entry.getPath())) {
        add(data, child, name + "/" + child.getPath().getName(), deeper);
      }
    } else if (lower.endsWith(".parquet")) {
      files.add(new DataFile(uri, name, DataFile.Format.PARQUET, partitions, null));
    } else if (lower.matches("(?s).*\\.([ct]sv(\\.gz)?|xlsx)")
        && !entry.getPath().getName().startsWith("~$")) {
      files.add(new DataFile(uri, name, DataFile.Format.TEXT_OR_WORKBOOK, partitions, null));
    } else {
      ignored.add(
          Code.IGNORED_INPUT
              .warning(null, "the file is ignored, as it is not Parquet, CSV or xlsx")
              .at(new Problem.Origin(table, name, null)));
    }
  }

  private static Map<String, String> withPartition(Map<String, String> above, String folder) {
    Map<String, String> partitions = new HashMap<>(above);
    String[] parts = folder.split("=", 2);
    if (parts.length == 2) {
      boolean isNull = parts[1].equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME());
      partitions.put(
          Header.normalised(parts[0]),
          isNull ? "" : ExternalCatalogUtils.unescapePathName(parts[1]));
    }
    return partitions;
  }
}
