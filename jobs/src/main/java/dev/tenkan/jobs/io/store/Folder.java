package dev.tenkan.jobs.io.store;

import dev.tenkan.Internal;
import dev.tenkan.problem.UnusableInputException;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A folder that the user named, with its file system. */
@Internal
public record Folder(FileSystem fs, Path path) {

  public static Folder at(String uri, Configuration hadoop) {
    if (uri.matches("(?s)\\w+://[^/]*:.*@.*")) {
      throw new UnusableInputException(
          "a URI must not hold credentials, as it is shown and stored; give them in Hadoop's configuration");
    }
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

  /** Whether it is on a disk of this machine, or one that is mounted. */
  public boolean isLocal() {
    return fs instanceof LocalFileSystem || fs instanceof RawLocalFileSystem;
  }

  /** Whether a folder is renamed in one step, however much it holds. */
  public boolean renamesFolders() {
    return isLocal() || isHdfs();
  }

  boolean isHdfs() {
    return List.of("hdfs", "viewfs").contains(fs.getUri().getScheme());
  }

  /** False also where another writer has just filled or deleted it. */
  public boolean deleteIfEmpty(Path folder) {
    try { // Hadoop's local delete would take a file that was added after it looked.
      return fs.getFileStatus(folder).isDirectory()
          && (isLocal()
              ? new File(folder.toUri().getPath()).delete()
              : fs.listStatus(folder).length == 0 && fs.delete(folder, false));
    } catch (IOException e) {
      return false;
    }
  }

  public Path resolve(String child) {
    return new Path(path, child);
  }

  /** A folder's entries by name, without those that start with _ or a dot, as Spark has it. */
  public List<FileStatus> visibleIn(Path folder) throws IOException {
    return visible(fs.listStatus(folder));
  }

  public static List<FileStatus> visible(FileStatus[] entries) {
    return Arrays.stream(entries)
        .filter(entry -> !entry.getPath().getName().matches("[_.].*"))
        .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
        .toList();
  }

  @Override
  public String toString() {
    return fs instanceof LocalFileSystem ? path.toUri().getPath() : path.toString();
  }
}
