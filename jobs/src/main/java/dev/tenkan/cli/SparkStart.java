package dev.tenkan.cli;

import dev.tenkan.internal.problem.UnusableInputException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.appender.ConsoleAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Starts Spark, embedded or as spark-submit set it up. */
final class SparkStart {
  /** Results depend on these, so they hold whatever the cluster's defaults are. */
  private static final Map<String, String> REQUIRED =
      Map.of(
          "spark.sql.session.timeZone",
          "UTC",
          "spark.sql.caseSensitive",
          "true",
          "spark.sql.datetime.java8API.enabled",
          "true",
          "spark.sql.legacy.parquet.nanosAsLong",
          "true",
          "spark.sql.parquet.datetimeRebaseModeInRead",
          "CORRECTED",
          "spark.sql.files.ignoreCorruptFiles",
          "false",
          "spark.sql.files.ignoreMissingFiles",
          "false");

  private static final Map<String, String> LOCAL_DEFAULTS =
      Map.of(
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false");

  private SparkStart() {}

  static SparkSession session(String name, @Nullable String master, boolean verbose) {
    // Kryo would hand most of our types to Java's serialization anyway.
    return session(name, master, verbose, "org.apache.spark.serializer.JavaSerializer");
  }

  static SparkSession session(
      String name, @Nullable String master, boolean verbose, String serializer) {
    SparkConf conf = new SparkConf().setAppName(name);
    // Spark sets up its log on first use, which would undo ours.
    conf.initializeLogIfNecessary(false, true);
    conf.setMaster(master == null ? conf.get("spark.master", "local[*]") : master);
    boolean isLocal = conf.get("spark.master").matches("local(\\[.*])?");
    // On a cluster, Spark's warnings say what a run that seems to hang is waiting for.
    configureLog(verbose ? Level.INFO : isLocal ? Level.OFF : Level.WARN);
    conf.set("spark.serializer", serializer);
    REQUIRED.forEach(conf::set);
    conf.set("spark.ui.showConsoleProgress", "false");
    enableDelta(conf);
    if (isLocal) {
      LOCAL_DEFAULTS.forEach(conf::setIfMissing);
    } else if (!conf.contains("spark.submit.deployMode")) {
      // Spark finds the path with a URI's escapes, and takes it as it is unless it has a scheme.
      conf.setJars(
          Stream.of(JavaSparkContext.jarOfClass(SparkStart.class))
              .map(path -> "file:" + path)
              .toArray(String[]::new));
    }
    try {
      return SparkSession.builder().config(conf).getOrCreate();
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains("Could not parse Master URL")) {
        throw new UnusableInputException("--master: " + e.getMessage(), e);
      }
      throw e;
    }
  }

  /** A new session in a caller's Spark. */
  static SparkSession beside(SparkSession caller) {
    SparkSession own = caller.newSession();
    for (scala.collection.Iterator<Tuple2<String, String>> all = caller.conf().getAll().iterator();
        all.hasNext(); ) {
      Tuple2<String, String> setting = all.next();
      // A builder that is run again leaves settings that conf().set refuses, such as the memory.
      own.sessionState().conf().setConfString(setting._1(), setting._2());
    }
    REQUIRED.forEach(own.conf()::set);
    return own;
  }

  /** Closing it makes the session active that was before. */
  interface Active extends AutoCloseable {
    @Override
    void close();
  }

  static Active activate(SparkSession session) {
    SparkSession before =
        SparkSession.getActiveSession().isDefined() ? SparkSession.getActiveSession().get() : null;
    SparkSession.setActiveSession(session);
    return () ->
        Optional.ofNullable(before)
            .ifPresentOrElse(SparkSession::setActiveSession, SparkSession::clearActiveSession);
  }

  /** Delta's library reads nothing without these. */
  private static void enableDelta(SparkConf conf) {
    String extension = "io.delta.sql.DeltaSparkSessionExtension";
    if (Thread.currentThread()
            .getContextClassLoader()
            .getResource(extension.replace('.', '/') + ".class")
        != null) {
      String others = conf.get("spark.sql.extensions", "");
      conf.set(
          "spark.sql.extensions",
          others.contains(extension)
              ? others
              : others.isBlank() ? extension : others + "," + extension);
      conf.setIfMissing(
          "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    }
  }

  /** A log configuration that the operator named is left alone. */
  static void configureLog(Level level) {
    if (System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null) {
      return;
    }
    ConfigurationBuilder<BuiltConfiguration> log =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    log.add(
        log.newAppender("console", "Console")
            .addAttribute("target", ConsoleAppender.Target.SYSTEM_ERR)
            .addAttribute("follow", true)
            .add(
                log.newLayout("PatternLayout")
                    .addAttribute("pattern", "%d{HH:mm:ss} %p %c{1}: %m%n")));
    log.add(log.newRootLogger(level).add(log.newAppenderRef("console")));
    Configurator.reconfigure(log.build());
  }
}
