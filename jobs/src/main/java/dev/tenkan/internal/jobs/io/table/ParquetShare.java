package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.jobs.io.store.ParquetFile;
import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Some row groups of a Parquet file. */
record ParquetShare<T>(RowParser<T> parser, InputFormat format, List<Group> groups)
    implements Share<T> {
  private static final long BYTES_IN_A_SHARE = 32 << 20;

  /** A row group, with its lines in the file. */
  record Group(int number, long firstLine, long lastLine) implements Serializable {}

  static ParquetFile.Footer footer(DataFile data, Configuration hadoop) {
    return checked(
        data,
        () -> {
          try (ParquetFile file = open(data, hadoop)) {
            return file.footer;
          }
        });
  }

  /**
   * Checks the columns. Leaves out the row groups whose statistics show that nothing in them is
   * wanted.
   */
  static <T> List<Share<T>> of(DataFile data, ParquetFile.Footer file, FileRows<T> reading) {
    List<Type> columns = file.schema().getFields();
    RowParser<T> parser =
        reading.parser(data, file.names(), place -> holdsDates(columns.get(place)));
    IntStream.range(0, columns.size())
        .filter(place -> parser.kindAt(place) != null)
        .forEach(place -> requireCells(columns.get(place), data));
    List<Share<T>> shares = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    long before = 0;
    long bytes = BYTES_IN_A_SHARE;
    for (int number = 0; number < file.rowGroups().size(); number++) {
      BlockMetaData group = file.rowGroups().get(number);
      if (mayHaveSought(file, number, parser)
          && mayHaveDates(file, number, parser, reading.range())) {
        requireCodec(group, data);
        if (bytes >= BYTES_IN_A_SHARE) {
          groups = new ArrayList<>();
          shares.add(new ParquetShare<>(parser, reading.format(), groups));
          bytes = 0;
        }
        groups.add(new Group(number, before + 1, before + group.getRowCount()));
        bytes += group.getCompressedSize();
      }
      before += group.getRowCount();
    }
    return shares;
  }

  private static ParquetFile open(DataFile data, Configuration hadoop) throws IOException {
    return new ParquetFile(new Path(data.uri()), hadoop);
  }

  private static boolean holdsDates(Type column) {
    return column.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
        || column.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
  }

  private static void requireCells(Type column, DataFile data) {
    LogicalTypeAnnotation meaning = column.getLogicalTypeAnnotation();
    if (!column.isPrimitive()
        || column.isRepetition(Type.Repetition.REPEATED)
        || (meaning != null
            && meaning.toString().matches("TIME\\(.*|UUID|INTERVAL|BSON|FLOAT16"))) {
      throw data.unreadableType(column.getName(), meaning == null ? "nested" : meaning.toString());
    }
  }

  private static void requireCodec(BlockMetaData group, DataFile data) {
    group.getColumns().stream()
        .map(chunk -> chunk.getCodec())
        .distinct()
        .filter(
            codec ->
                codec.getHadoopCompressionCodecClassName() != null
                    && codec.getHadoopCompressionCodecClass() == null)
        .forEach(
            codec -> {
              throw new UnusableInputException(
                  unreadable(data)
                      + "it is compressed with "
                      + codec
                      + ", which Spark lacks here; write it with snappy or zstd");
            });
  }

  private static boolean mayHaveSought(ParquetFile.Footer file, int group, RowParser<?> parser) {
    long rows = file.rowGroups().get(group).getRowCount();
    return parser.soughtPlace().stream()
        .allMatch(
            place ->
                place >= 0
                    && file.statistics(group, place)
                        .filter(known -> known.getNumNulls() == rows)
                        .isEmpty());
  }

  /** A row without a date is kept, as bad. */
  private static boolean mayHaveDates(
      ParquetFile.Footer file, int group, RowParser<?> parser, DateRange range) {
    return IntStream.range(0, file.schema().getFieldCount())
        .filter(parser::isTheDate)
        .filter(
            place ->
                LogicalTypeAnnotation.dateType()
                    .equals(file.schema().getType(place).getLogicalTypeAnnotation()))
        .mapToObj(place -> file.statistics(group, place))
        .flatMap(Optional::stream)
        .filter(known -> known.getNumNulls() == 0 && known.hasNonNullValue())
        .allMatch(known -> datesOf(known).overlaps(range));
  }

  private static DateRange datesOf(Statistics<?> known) {
    return new DateRange(
        LocalDate.ofEpochDay((Integer) known.genericGetMin()),
        LocalDate.ofEpochDay((Integer) known.genericGetMax()));
  }

  @Override
  public Iterator<T> rows(Configuration hadoop, Consumer<Closeable> opened) {
    DataFile data = parser.file();
    ParquetFile file = checked(data, () -> open(data, hadoop));
    opened.accept(file);
    List<String> names = file.footer.names();
    CellNormaliser spelling =
        CellNormaliser.ofTyped(
            new TabularFile(data.uri(), data.name(), format), names, parser.kinds(names.size()));
    return Batches.flatten(
        groups.iterator(),
        group -> {
          Iterator<@Nullable Object[]> stored =
              checked(data, () -> file.rows(group.number, place -> parser.kindAt(place) != null));
          return Batches.flatten(
              LongStream.rangeClosed(group.firstLine, group.lastLine).iterator(),
              line -> {
                @Nullable Object[] cells = checked(data, stored::next);
                spelling.rewrite(cells, line);
                return parser.parse(cells, line, null).iterator();
              });
        });
  }

  private static <R> R checked(DataFile data, IOSupplier<R> reading) {
    try {
      return reading.get();
    } catch (IOException | RuntimeException e) {
      throw new UnusableInputException(unreadable(data) + e.getMessage(), e);
    }
  }

  private static String unreadable(DataFile data) {
    return "cannot read " + data.name() + " as Parquet: ";
  }
}
