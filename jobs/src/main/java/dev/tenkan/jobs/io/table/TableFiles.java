package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.io.store.CatalogName;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files that make up one table.
 *
 * @param ignored a warning for each file in its folder that is no table
 */
record TableFiles(InputTable table, List<DataFile> files, List<Problem> ignored) {
  private static final List<String> SUFFIXES =
      List.of(".parquet", ".csv", ".csv.gz", ".tsv", ".xlsx", "");

  /** The table that a file or folder is named after. */
  static Optional<InputTable> tableNamed(String fileName) {
    return Stream.of(InputTable.values())
        .filter(table -> SUFFIXES.stream().anyMatch(end -> fileName.equalsIgnoreCase(table + end)))
        .findFirst();
  }

  static Optional<TableFiles> find(DataSource data, InputTable table) throws IOException {
    if (data instanceof DataSource.InCatalog namespace) {
      CatalogName name = namespace.name().child(table.toString());
      return namespace.spark().catalog().tableExists(name.sql())
          ? Optional.of(
              new TableFiles(table, IcebergSnapshot.files(namespace.spark(), name), List.of()))
          : Optional.empty();
    }
    return find(((DataSource.InFolder) data).folder(), table);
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
    FileListing listed = FileListing.of(place, table.toString());
    return new TableFiles(table, listed.files(), listed.ignored());
  }
}
