package dev.tenkan.internal.jobs.io.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Any Parquet file, of input or of results, on the driver or on an executor. Spark's own reader
 * plans and compiles code for each schema, which takes longer than most tables do. Parquet throws
 * plain runtime exceptions at a file that is not its own.
 */
public final class ParquetFile implements Closeable {
  /** What a file says of itself. */
  public record Footer(MessageType schema, List<BlockMetaData> rowGroups) {
    public List<String> names() {
      return schema.getFields().stream().map(Type::getName).toList();
    }

    /** Of a plain column, where its writer has counted the nulls. */
    public Optional<Statistics<?>> statistics(int rowGroup, int place) {
      return rowGroups.get(rowGroup).getColumns().stream()
          .filter(chunk -> chunk.getPath().equals(ColumnPath.get(schema.getFieldName(place))))
          .<Statistics<?>>map(ColumnChunkMetaData::getStatistics)
          .filter(known -> known != null && known.isNumNullsSet())
          .findFirst();
    }
  }

  public final Footer footer;
  private final ParquetFileReader reader;

  public ParquetFile(Path path, Configuration hadoop) throws IOException {
    reader = ParquetFileReader.open(HadoopInputFile.fromPath(path, hadoop));
    footer = new Footer(reader.getFileMetaData().getSchema(), reader.getRowGroups());
  }

  /** With a cell for every column, which is null unless that place is wanted. */
  public Iterator<@Nullable Object[]> rows(int rowGroup, IntPredicate isWanted) throws IOException {
    MessageType schema = footer.schema;
    int[] places = IntStream.range(0, schema.getFieldCount()).filter(isWanted).toArray();
    MessageType wanted =
        new MessageType("wanted", Arrays.stream(places).mapToObj(schema::getType).toList());
    long count = footer.rowGroups.get(rowGroup).getRowCount();
    if (count == 0) {
      return Collections.emptyIterator();
    }
    reader.setRequestedSchema(wanted);
    PageReadStore pages = reader.readRowGroup(rowGroup);
    ParquetColumn[] columns =
        wanted.getColumns().stream()
            .map(column -> new ParquetColumn(column, pages))
            .toArray(ParquetColumn[]::new);
    return new Iterator<>() {
      private long left = count;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public @Nullable Object[] next() {
        left--;
        @Nullable Object[] cells = new Object[schema.getFieldCount()];
        for (int i = 0; i < columns.length; i++) {
          cells[places[i]] = columns[i].next();
        }
        return cells;
      }
    };
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
