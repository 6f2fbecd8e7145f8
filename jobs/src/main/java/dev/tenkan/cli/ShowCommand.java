package dev.tenkan.cli;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.console.Console;
import dev.tenkan.jobs.console.TablePrinter;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.jobs.result.Destination;
import dev.tenkan.jobs.result.ResultTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print a result table from --out.")
final class ShowCommand extends JobCommand {
  @Parameters(paramLabel = "TABLE", description = "One of ${COMPLETION-CANDIDATES}.")
  @Nullable ResultTable table;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Only the rows with this value, which may be empty. May be repeated.")
  Map<String, String> where = new LinkedHashMap<>();

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "Only these columns.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most N rows, or 0 for all. Default: ${DEFAULT-VALUE}.")
  int limit = 100;

  @Override
  int run(SparkSession spark, Settings settings, Console console) throws IOException {
    console.print(TablePrinter.show(spark, destination(spark), query()));
    return Main.DONE;
  }

  @Override
  OptionalInt runAlone(Settings settings, Console console) throws IOException {
    Folder folder =
        catalog == null ? local(Objects.requireNonNullElse(out, "out")).orElse(null) : null;
    if (folder == null) {
      return OptionalInt.empty();
    }
    console.print(TablePrinter.show(null, new Destination(folder, null, false), query()));
    return OptionalInt.of(Main.DONE);
  }

  private TablePrinter.Query query() {
    return new TablePrinter.Query(Objects.requireNonNull(table), date, where, columns, limit);
  }
}
