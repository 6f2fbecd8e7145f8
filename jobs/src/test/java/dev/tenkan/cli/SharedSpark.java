package dev.tenkan.cli;

import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.SparkSession;

/**
 * One Spark for all the tests in a JVM, as starting one takes longer than most jobs on a small
 * market. It uses Kryo, as a caller's may, so a type that a stage cannot send by Kryo fails its
 * tests.
 */
public final class SharedSpark {
  private static SparkSession session;

  private SharedSpark() {}

  public static synchronized SparkSession get() {
    if (session == null) {
      session = SparkStart.session("tests", "local[2]", false, KryoSerializer.class.getName());
      // Planning and generating code for a few rows takes longer than the work.
      Map.of(
              "spark.sql.shuffle.partitions",
              "2",
              "spark.sql.adaptive.enabled",
              "false",
              "spark.sql.codegen.wholeStage",
              "false")
          .forEach(session.conf()::set);
    }
    return session;
  }

  /** For a command that must start its own, since a JVM holds only one. */
  static synchronized void stop() {
    if (session != null) {
      session.stop();
      session = null;
    }
  }

  /** Frees what a job has kept on the executors. */
  static void release() {
    JavaSparkContext.fromSparkContext(get().sparkContext())
        .getPersistentRDDs()
        .values()
        .forEach(kept -> kept.unpersist(false));
  }
}
