package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads, without Spark, a Parquet file of nothing but texts, plain numbers and dates. */
record PlainParquet<T>(
    Configuration hadoop, InputFormat format, FileRows.Use use, RowParser.Maker<T> parsers) {

  static boolean canRead(DataFile file, Configuration hadoop) {
    try {
      return ParquetSchema.of(file, hadoop).message().getFields().stream()
          .allMatch(PlainParquet::isPlain);
    } catch (UnusableInputException e) {
      // A run that needs this file will say what is wrong with it.
      return false;
    }
  }

  void read(DataFile file, Consumer<List<T>> rows) {
    ParquetSchema schema = ParquetSchema.of(file, hadoop);
    List<Type> fields = schema.message().getFields();
    RowParser<T> parser =
        parsers.make(file, use.withIndexNamed(schema.names(), schema::holdsDates));
    CellNormaliser spelling =
        CellNormaliser.ofTyped(
            new TabularFile(file.uri(), file.name(), format),
            schema.names(),
            parser.kinds(fields.size()));
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), new Path(file.uri()))
            .withConf(hadoop)
            .build()) {
      long line = 0;
      for (Group row = reader.read(); row != null; row = reader.read()) {
        @Nullable Object[] cells = new Object[fields.size()];
        for (int place = 0; place < cells.length; place++) {
          cells[place] = row.getFieldRepetitionCount(place) == 0 ? null : cell(row, place, schema);
        }
        spelling.rewrite(cells, ++line);
        rows.accept(parser.parse(cells, line, null));
      }
    } catch (IOException e) {
      throw new UnusableInputException(
          "cannot read " + file.name() + " as Parquet: " + e.getMessage(), e);
    }
  }

  private static boolean isPlain(Type field) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
    return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
      case BINARY -> LogicalTypeAnnotation.stringType().equals(logical);
      case INT32 -> logical == null || LogicalTypeAnnotation.dateType().equals(logical);
      case INT64, DOUBLE -> logical == null;
      default -> false;
    };
  }

  private static Object cell(Group row, int place, ParquetSchema schema) {
    return switch (schema.message().getType(place).asPrimitiveType().getPrimitiveTypeName()) {
      case BINARY -> row.getString(place, 0);
      case INT32 ->
          schema.holdsDates(place)
              ? LocalDate.ofEpochDay(row.getInteger(place, 0))
              : Integer.valueOf(row.getInteger(place, 0));
      case INT64 -> Long.valueOf(row.getLong(place, 0));
      default -> Double.valueOf(row.getDouble(place, 0));
    };
  }
}
