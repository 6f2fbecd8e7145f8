package dev.tenkan.internal.jobs.result;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Takes the tables that a stage has made. */
public interface ResultSink {
  <R extends ResultRow> void stage(Class<R> type, JavaRDD<R> rows) throws IOException;

  <R extends ResultRow> void stage(Class<R> type, List<R> rows) throws IOException;
}
