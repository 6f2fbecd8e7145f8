package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.table.UserTable;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows on their way to the task that holds their entities. An object for each row would take most
 * of the time, and Java's serialization converts doubles one by one, but copies bytes at once.
 *
 * @param texts the rows' labels, end to end
 * @param cells of each row: the length of each label or -1, its numbers and its place
 */
record RowBlock(int labels, int numbers, String texts, byte[] cells) implements Serializable {
  /** Gathers blocks, one after another in the same memory. */
  static final class Builder {
    private final StringBuilder texts = new StringBuilder();
    private ByteBuffer cells = ByteBuffer.allocate(0);
    private int labels;
    private int numbers;

    void add(UserTable.Entry row) {
      labels = row.labels().length;
      numbers = row.numbers().length;
      if (cells.remaining() < bytesOfRow(labels, numbers)) {
        cells =
            ByteBuffer.allocate(2 * (cells.position() + bytesOfRow(labels, numbers)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(cells.flip());
      }
      for (String label : row.labels()) {
        cells.putInt(label == null ? -1 : label.length());
        texts.append(label == null ? "" : label);
      }
      for (double number : row.numbers()) {
        cells.putDouble(number);
      }
      cells.putLong(row.place());
    }

    boolean hasRows() {
      return cells.position() > 0;
    }

    RowBlock take() {
      byte[] bytes = new byte[cells.position()];
      cells.flip().get(bytes).clear();
      RowBlock block = new RowBlock(labels, numbers, texts.toString(), bytes);
      texts.setLength(0);
      // Rows that come by entity fill one bucket after another, and each would keep its memory.
      if (bytes.length < cells.capacity() / 4 || bytes.length > RowShuffle.BYTES_AT_ONCE / 16) {
        cells = ByteBuffer.allocate(0);
        texts.trimToSize();
      }
      return block;
    }
  }

  static int bytesOfRow(int labels, int numbers) {
    return Integer.BYTES * labels + Double.BYTES * numbers + Long.BYTES;
  }

  List<UserTable.Entry> rows() {
    List<UserTable.Entry> rows = new ArrayList<>(cells.length / bytesOfRow(labels, numbers));
    ByteBuffer in = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN);
    int start = 0;
    while (in.hasRemaining()) {
      @Nullable String[] own = new String[labels];
      for (int label = 0; label < labels; label++) {
        int length = in.getInt();
        own[label] = length < 0 ? null : texts.substring(start, start + length);
        start += Math.max(0, length);
      }
      double[] values = new double[numbers];
      for (int number = 0; number < numbers; number++) {
        values[number] = in.getDouble();
      }
      rows.add(new UserTable.Entry(own, values, in.getLong(), false));
    }
    return rows;
  }
}
