package dev.tenkan.internal.jobs.io.file;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Workbook;

/** Opens a workbook, if it is within the limits. */
final class Workbooks {
  /** The library holds all cells of an xls in memory, at about ten times this. */
  private static final int MOST_XLS_BYTES = 32 << 20;

  /** Of an xlsx, shared strings and styles are held in memory, and the rest is streamed. */
  private static final int MOST_HELD_BYTES = 64 << 20;

  private static final int MOST_UNPACKED_BYTES = 1 << 30;
  private static final int MOST_ROW_BYTES = 8 << 20;

  /** The end of a row's closing tag, with or without a prefix. */
  private static final int ROW_TAG = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';

  static {
    // A sheet of like rows packs further than POI allows, and our own limits hold in any case.
    ZipSecureFile.setMinInflateRatio(0);
  }

  private Workbooks() {}

  static Workbook open(TabularFile file, FileKind kind, Configuration hadoop) throws IOException {
    if (kind == FileKind.XLS) {
      return new HSSFWorkbook(
          new ByteArrayInputStream(Unpacked.whole(file, hadoop, MOST_XLS_BYTES)), false);
    }
    byte[] bytes = Unpacked.whole(file, hadoop, MOST_HELD_BYTES);
    checkUnpacked(bytes);
    return StreamingReader.builder().rowCacheSize(1).open(new ByteArrayInputStream(bytes));
  }

  /** Counts what really comes out, as an archive's own sizes may be false. */
  private static void checkUnpacked(byte[] bytes) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        boolean isSheet = entry.getName().contains("worksheets/");
        long sinceRow = 0;
        int lastFour = 0;
        try (InputStream part = zip.getInputStream(entry)) {
          for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
            for (int i = 0; i < read; i++) {
              lastFour = lastFour << 8 | (buffer[i] & 0xff);
              sinceRow = isSheet && lastFour == ROW_TAG ? 0 : sinceRow + 1;
            }
            total += read;
            Unpacked.requireAtMost(total, MOST_UNPACKED_BYTES, "unpacked, it is");
            Unpacked.requireAtMost(
                sinceRow,
                isSheet ? MOST_ROW_BYTES : MOST_HELD_BYTES,
                (isSheet ? "a row of " : "") + entry.getName() + " is");
          }
        }
      }
    }
  }
}
