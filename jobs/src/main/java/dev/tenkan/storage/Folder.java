package dev.tenkan.storage;

import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** A folder that the user named, with its file system. */
public record Folder(FileSystem fs, Path path) {

  public static Folder at(String uri, Configuration hadoop) {
    try {
      Path path = new Path(uri);
      FileSystem fs = path.getFileSystem(hadoop);
      if (fs instanceof LocalFileSystem) {
        // Hidden .crc files would make a file unreadable once its user has edited it.
        fs.setWriteChecksum(false);
        fs.setVerifyChecksum(false);
      }
      return new Folder(fs, fs.makeQualified(path));
    } catch (IOException | RuntimeException e) {
      throw new UnusableInputException("cannot open '" + uri + "': " + e.getMessage(), e);
    }
  }

  public Path resolve(String child) {
    return new Path(path, child);
  }

  /** A folder's entries by name, without those that start with _ or a dot, as Spark has it. */
  public List<FileStatus> visibleIn(Path folder) throws IOException {
    return Arrays.stream(fs.listStatus(folder, entry -> !entry.getName().matches("[_.].*")))
        .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
        .toList();
  }

  @Override
  public String toString() {
    return fs instanceof LocalFileSystem ? path.toUri().getPath() : path.toString();
  }
}
