package dev.tenkan.storage;

import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Files are written aside, and moved into a folder only once all of them are whole. What they
 * replace is kept until every move has worked, and is put back if one fails.
 */
public final class Staging implements AutoCloseable {
  private record Move(Path from, Path to) {}

  private final Folder folder;
  private final FileSystem fs;
  private final Path root;
  private final Map<String, Path> stagedByTarget = new LinkedHashMap<>();
  private final List<Move> uncommitted = new ArrayList<>();
  private int scratches;

  public Staging(Folder folder) {
    this.folder = folder;
    fs = folder.fs();
    root = folder.resolve("_staging/" + UUID.randomUUID());
    try {
      makeFolder(root);
    } catch (IOException e) {
      throw new UnusableInputException("cannot write to " + folder + ": " + e.getMessage(), e);
    }
  }

  /** A path that does not exist yet. */
  public Path scratch() {
    return new Path(root, "new-" + scratches++);
  }

  /** Plans to move a staged file or folder to {@code target}, relative to the folder. */
  public void replace(String target, Path staged) {
    stagedByTarget.put(target, staged);
  }

  /** Makes the moves, in the order in which they were planned. */
  public void commit() throws IOException {
    for (Map.Entry<String, Path> plan : stagedByTarget.entrySet()) {
      Path target = folder.resolve(plan.getKey());
      if (fs.exists(target)) {
        move(target, new Path(root, "replaced/" + plan.getKey()));
      }
      move(plan.getValue(), target);
    }
    uncommitted.clear();
  }

  @Override
  public void close() throws IOException {
    // If putting back fails too, the exception leaves the replaced files in the staging folder.
    for (int i = uncommitted.size() - 1; i >= 0; i--) {
      rename(uncommitted.get(i).to(), uncommitted.get(i).from());
    }
    fs.delete(root, true);
    if (fs.listStatus(root.getParent()).length == 0) {
      fs.delete(root.getParent(), false);
    }
  }

  private void move(Path from, Path to) throws IOException {
    makeFolder(to.getParent());
    rename(from, to);
    uncommitted.add(new Move(from, to));
  }

  private void makeFolder(Path path) throws IOException {
    if (!fs.mkdirs(path)) {
      throw new IOException("cannot make the folder " + path);
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!fs.rename(from, to)) {
      throw new IOException("cannot move " + from + " to " + to);
    }
  }
}
