package dev.tenkan.table;

import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.storage.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * The files that make up one table.
 *
 * @param ignored a warning for each file in its folder that is no table
 */
record TableFiles(InputTable table, List<DataFile> files, List<Problem> ignored) {
  private static final List<String> SUFFIXES = List.of(".parquet", ".csv", ".csv.gz", ".xlsx", "");

  /** The table that a file or folder is named after. */
  static Optional<InputTable> tableNamed(String fileName) {
    return Stream.of(InputTable.values())
        .filter(table -> SUFFIXES.stream().anyMatch(end -> fileName.equalsIgnoreCase(table + end)))
        .findFirst();
  }

  static Optional<TableFiles> find(Folder data, InputTable table) throws IOException {
    List<Path> found =
        data.visibleIn(data.path()).stream()
            .map(FileStatus::getPath)
            .filter(path -> tableNamed(path.getName()).equals(Optional.of(table)))
            .toList();
    if (found.size() > 1) {
      throw new UnusableInputException(
          "%s holds the table %s twice, as %s and %s; keep one"
              .formatted(data, table, found.get(0).getName(), found.get(1).getName()));
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(at(new Folder(data.fs(), found.get(0)), table));
  }

  /** The table in one file, or in one folder of files. */
  static TableFiles at(Folder place, InputTable table) throws IOException {
    TableFiles listed = new TableFiles(table, new ArrayList<>(), new ArrayList<>());
    listed.add(place, place.fs().getFileStatus(place.path()), place.path().getName(), Map.of());
    if (listed.files.isEmpty()) {
      throw new UnusableInputException(place + " holds no .parquet, .csv or .csv.gz file");
    }
    return listed;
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
      files.add(new DataFile(uri, name, DataFile.Format.PARQUET, partitions));
    } else if (lower.endsWith(".csv") || lower.endsWith(".csv.gz")) {
      files.add(new DataFile(uri, name, DataFile.Format.CSV, partitions));
    } else if (lower.endsWith(".xlsx")) {
      throw new UnusableInputException(name + " is a workbook, which is not read; save it as CSV");
    } else {
      ignored.add(
          Code.IGNORED_INPUT
              .warning(null, "the file is ignored, as it is not .parquet, .csv or .csv.gz")
              .at(new Problem.Origin(table.toString(), name, null)));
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
