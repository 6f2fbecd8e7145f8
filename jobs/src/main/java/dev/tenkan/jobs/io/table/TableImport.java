package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.io.file.FileTable;
import dev.tenkan.jobs.io.file.TabularFile;
import dev.tenkan.jobs.io.store.FileStore;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.jobs.io.store.ParquetParts;
import dev.tenkan.jobs.io.store.SharedFolder;
import dev.tenkan.jobs.io.store.Staging;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Stores input tables as Parquet, history in a folder for each month. New rows replace the stored
 * ones that they restate, and all others stay.
 */
@Internal
public final class TableImport {
  private static final String MONTH = "month";
  private static final String FILE = "part-0.parquet";
  private static final int PROBLEMS_SHOWN = 20;

  private final SparkSession spark;
  private final Folder out;
  private final InputFormat format;
  private final Staging.LockPolicy lockPolicy;
  private final int partitions;

  public TableImport(
      SparkSession spark, Folder out, InputFormat format, Staging.LockPolicy lockPolicy) {
    ColumnNames.check(format);
    this.format = format;
    this.lockPolicy = lockPolicy;
    this.spark = spark;
    this.out = out;
    partitions = 2 * spark.sparkContext().defaultParallelism();
  }

  /**
   * Imports all or nothing.
   *
   * @param sources files or folders named after their table, or folders of such tables
   */
  public List<LoadedTable> run(List<Folder> sources) throws IOException {
    return store(
        list(sources).stream()
            .map(files -> TableScan.of(spark, format, files, DateRange.ALL))
            .toList(),
        List.of());
  }

  /**
   * Imports all of some scans, or nothing.
   *
   * @param known the only columns of quotes that the source has, so that stored cells in the others
   *     stay; empty if it restates whole rows
   */
  public List<LoadedTable> store(List<TableScan> scans, List<Column> known) throws IOException {
    List<LoadedTable> tables = scans.stream().map(this::loadWhole).toList();
    try (Staging staging = new Staging(out, "import", new FileStore(out), lockPolicy)) {
      SharedFolder.check(spark, out, staging);
      for (LoadedTable table : tables) {
        stage(table, known, staging);
      }
      staging.commit();
    }
    return tables;
  }

  private List<TableFiles> list(List<Folder> sources) throws IOException {
    Map<InputTable, TableFiles> byTable = new EnumMap<>(InputTable.class);
    for (Folder source : sources) {
      if (!source.fs().exists(source.path())) {
        throw new UnusableInputException("there is no file " + source);
      }
      List<TableFiles> found = new ArrayList<>();
      Optional<InputTable> named = TableFiles.tableNamed(source.path().getName());
      if (named.isPresent()) {
        found.add(TableFiles.at(spark, source, named.get()));
      } else if (source.fs().getFileStatus(source.path()).isDirectory()) {
        for (InputTable table : InputTable.values()) {
          TableFiles.find(spark, source, table).ifPresent(found::add);
        }
      }
      if (found.isEmpty()) {
        throw new UnusableInputException(
            "%s is not named after a table, and holds none%s. The tables are %s"
                .formatted(source, publisherOf(source), Names.list(InputTable.class)));
      }
      for (TableFiles files : found) {
        TableFiles earlier = byTable.putIfAbsent(files.table(), files);
        if (earlier != null) {
          files.files().stream()
              .filter(f -> !earlier.files().contains(f))
              .forEach(earlier.files()::add);
          earlier.ignored().addAll(files.ignored());
        }
      }
    }
    return List.copyOf(byTable.values());
  }

  private String publisherOf(Folder source) {
    if (!TabularFile.isNamedLike(source.path().getName())) {
      return "";
    }
    TabularFile file = new TabularFile(source.path().toString(), source.path().getName(), format);
    FileTable table =
        FileTable.find(
            file,
            spark.sparkContext().hadoopConfiguration(),
            names -> LayoutHints.publisher(names).isPresent() ? 2 : 0);
    return LayoutHints.publisher(table.names()).map(hint -> "; " + hint).orElse("");
  }

  /** A row left out here would be missing from every later run, with no warning. */
  private LoadedTable loadWhole(TableScan scan) {
    LoadedTable table = LoadedTable.of(scan, partitions);
    long bad = table.summary().badRows() + table.summary().badCells();
    if (bad > 0) {
      throw new UnusableInputException(
          "nothing was imported, as %s has bad rows (%d):\n  %s"
              .formatted(
                  scan.table(),
                  bad,
                  table.problems().stream()
                      .limit(Math.min(bad, PROBLEMS_SHOWN))
                      .map(Problem::toString)
                      .collect(Collectors.joining("\n  "))));
    }
    return table;
  }

  private void stage(LoadedTable incoming, List<Column> known, Staging staging) throws IOException {
    InputTable table = incoming.table();
    Set<String> months =
        incoming.summary().dates().stream()
            .map(date -> YearMonth.from(date).toString())
            .collect(Collectors.toSet());
    JavaRDD<InputRow> rows = incoming.groups().values().flatMap(group -> group.rows().iterator());
    Optional<TableFiles> stored = TableFiles.find(spark, out, table);
    if (stored.isPresent()) {
      JavaRDD<InputRow> old =
          loadWhole(
                  TableScan.of(
                      spark, InputFormat.AUTO, affected(stored.get(), months), DateRange.ALL))
              .groups()
              .values()
              .flatMap(group -> group.rows().iterator());
      rows =
          !known.isEmpty()
              ? withAdditions(table, old, rows, known)
              : restated(table, old).subtractByKey(restated(table, rows)).values().union(rows);
    }
    Path staged = staging.scratch();
    Dataset<Row> data =
        spark.createDataFrame(
            rows.map(row -> RowFactory.create(row.cells(table.columns).toArray())), schema(table));
    var order =
        table.columnNames().stream()
            .map(functions::col)
            .toArray(org.apache.spark.sql.Column[]::new);
    if (table.isHistory() && !months.isEmpty()) {
      data.withColumn(MONTH, functions.date_format(functions.col("date"), "yyyy-MM"))
          .repartition(functions.col(MONTH))
          .sortWithinPartitions(MONTH, "date", table.entity.toString())
          .write()
          .partitionBy(MONTH)
          .parquet(staged.toString());
      for (FileStatus month : out.visibleIn(staged)) {
        staging.replaceAllIn(
            table + "/" + month.getPath().getName(),
            FILE,
            ParquetParts.in(out, month.getPath()).asOne(staging.scratch()));
      }
    } else if (!table.isHistory() || stored.isEmpty()) {
      data.repartition(1).sortWithinPartitions(order).write().parquet(staged.toString());
      staging.replaceAllIn(
          table.toString(), FILE, ParquetParts.in(out, staged).asOne(staging.scratch()));
    }
  }

  /** The stored files that are rewritten. Only a table that an import wrote is ever touched. */
  private TableFiles affected(TableFiles stored, Set<String> months) {
    InputTable table = stored.table();
    String monthFolder = table.isHistory() ? "(month=\\d{4}-\\d\\d/)?" : "";
    for (DataFile file : stored.files()) {
      if (file.snapshot() != null
          || !file.name().matches(table + "/" + monthFolder + "part-[^/]*\\.parquet")
          || !stored.ignored().isEmpty()) {
        throw new UnusableInputException(
            "%s already holds %s in another layout (%s); import into a new folder"
                .formatted(out, table, file.name()));
      }
    }
    List<DataFile> files =
        stored.files().stream()
            .filter(file -> !table.isHistory() || months.contains(file.partitions().get(MONTH)))
            .toList();
    return new TableFiles(table, files, List.of());
  }

  /** A publisher's files have only some columns, so what the user added or mended stays. */
  private static JavaRDD<InputRow> withAdditions(
      InputTable table, JavaRDD<InputRow> stored, JavaRDD<InputRow> incoming, List<Column> known) {
    return restated(table, stored)
        .fullOuterJoin(restated(table, incoming))
        .values()
        .map(
            both -> {
              if (!both._1().isPresent() || !both._2().isPresent()) {
                return both._1().isPresent() ? both._1().get() : both._2().get();
              }
              return table == InputTable.BONDS
                  ? both._1().get()
                  : both._2().get().over(both._1().get(), known);
            });
  }

  /** A bond's clauses and a portfolio's snapshot are restated whole; other rows one by one. */
  private static JavaPairRDD<List<Object>, InputRow> restated(
      InputTable table, JavaRDD<InputRow> rows) {
    List<Column> unit =
        switch (table) {
          case CLAUSES, MAKE_WHOLE -> List.of(Column.BOND_ID);
          case LIMITS -> List.of(Column.PORTFOLIO);
          case POSITIONS -> List.of(Column.PORTFOLIO, Column.DATE);
          default -> table.key();
        };
    return rows.keyBy(row -> row.cells(unit));
  }

  private static StructType schema(InputTable table) {
    StructType schema = new StructType();
    for (Column column : table.columns) {
      schema =
          schema.add(
              column.toString(),
              switch (column.type) {
                case TEXT, CODE -> DataTypes.StringType;
                case DATE -> DataTypes.DateType;
                case WHOLE -> DataTypes.IntegerType;
                case POSITIVE, NUMBER -> DataTypes.DoubleType;
              });
    }
    return schema;
  }
}
