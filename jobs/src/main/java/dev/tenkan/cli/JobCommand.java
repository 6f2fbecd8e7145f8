package dev.tenkan.cli;

import dev.tenkan.internal.jobs.config.Preset;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.io.store.CatalogName;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.result.Destination;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** The options that every job takes, and the Spark session around its work. */
abstract class JobCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  @ParentCommand @Nullable Main main;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The input tables; any Hadoop URI, or catalog:CATALOG.NAMESPACE. Default: the samples.")
  @Nullable String data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results; any Hadoop URI. Default: out.")
  @Nullable String out;

  @Option(
      names = "--catalog",
      paramLabel = "CATALOG.NAMESPACE",
      description =
          "Keep results as Iceberg or Delta tables; or delta:DIR. --out is then for staging and --csv.")
  @Nullable String catalog;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "Default: the last date there is.")
  @Nullable LocalDate date;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "The settings to start from: desk, the default, or paper.")
  Preset preset = Preset.DESK;

  @Option(names = "--config", paramLabel = "FILE", description = "Settings in HOCON; see conf/.")
  @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One setting, over the file's. May be repeated.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Default: spark-submit's, or else local[*].")
  @Nullable String master;

  @Option(names = "--csv", description = "Also write each result as OUT/csv/TABLE.csv.")
  boolean csv;

  @Option(names = "--verbose", description = "Show Spark's log, and a failure's stack trace.")
  boolean verbose;

  /** Does the job, and gives the exit status. */
  abstract int run(SparkSession spark, Settings settings, Console console) throws IOException;

  @Override
  public final Integer call() throws IOException {
    Settings settings = settings();
    Console console = new Console(Objects.requireNonNull(spec).commandLine().getOut());
    SparkSession running = Objects.requireNonNull(main).running;
    if (running != null) {
      return run(running, settings, console);
    }
    OptionalInt status = runAlone(settings, console);
    if (status.isPresent()) {
      return status.getAsInt();
    }
    if (prices()) {
      KernelWarmUp.start(settings.valuation().pricer());
    }
    SparkSession spark = SparkStart.session("tenkan " + name(), master, verbose);
    try {
      return run(spark, settings, console);
    } finally {
      spark.stop();
    }
  }

  final Settings settings() {
    return Settings.load(followsPaper() ? Preset.PAPER : preset, config, overrides);
  }

  /** Whether the job values bonds, soon after it starts. */
  boolean prices() {
    return false;
  }

  /** A study follows its paper under either preset. */
  boolean followsPaper() {
    return false;
  }

  final DataSource source(String uri, SparkSession spark) {
    return DataSource.at(
        uri, spark, Objects.requireNonNullElse(Objects.requireNonNull(main).caller, spark));
  }

  /** Does the job and gives the exit status, if it can without starting Spark. */
  OptionalInt runAlone(Settings settings, Console console) throws IOException {
    return OptionalInt.empty();
  }

  /** A folder of this machine. Under spark-submit, only Spark knows where a path leads. */
  final Optional<Folder> local(String uri) {
    if (master != null
        || uri.matches("(?s)(?!file:)\\w+:.*")
        || System.getProperty("spark.master") != null) {
      return Optional.empty();
    }
    SparkStart.configureLog(verbose ? Level.INFO : Level.OFF);
    return Optional.of(Folder.at(uri, new Configuration()));
  }

  final String dataOrSamples() {
    return Objects.requireNonNullElseGet(data, JobCommand::samples);
  }

  final String name() {
    return Objects.requireNonNull(spec).name();
  }

  final Destination destination(SparkSession spark) {
    CatalogName namespace = catalog == null ? null : CatalogName.of(catalog, spark);
    // This refuses a catalog of neither format before any work.
    Optional.ofNullable(namespace).ifPresent(name -> name.format(spark));
    return new Destination(folder(spark, Objects.requireNonNullElse(out, "out")), namespace, csv);
  }

  /** For a job that writes input tables. */
  final Folder tablesFolder(SparkSession spark, String uri) {
    if (catalog != null) {
      throw new UnusableInputException(name() + " writes files, so it takes no --catalog");
    }
    return folder(spark, uri);
  }

  static Folder folder(SparkSession spark, String uri) {
    return Folder.at(uri, spark.sparkContext().hadoopConfiguration());
  }

  static String samples() {
    String home = System.getProperty("tenkan.home");
    return home == null ? "data-samples" : home + "/data-samples";
  }
}
