package dev.tenkan.jobs.io.store;

import dev.tenkan.Internal;
import dev.tenkan.problem.UnusableInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Files are written aside, and put in place only once all of them are whole. What they replace is
 * first copied, and listed in a journal. While that exists, the change is undone: by this run if it
 * fails, and by the next if this one is killed.
 */
@Internal
public final class Staging implements AutoCloseable {
  private static final String ROOT = "_staging";
  private static final String LOCK = ".lock";
  private static final String JOURNAL = "journal";

  /** Entries of the journal for a folder that had one before it, and for one that had none. */
  private static final String MOVED = "moved ";

  private static final String ADDED = "added ";

  /**
   * How a writer gets its turn.
   *
   * @param patience how long it waits for another
   * @param lease after which a writer that gives no sign is taken for dead, where that cannot be
   *     seen
   */
  public record LockPolicy(Duration patience, Duration lease, Consumer<String> progress) {}

  private final Folder folder;
  private final ResultStore store;
  private final FileSystem fs;
  private final Path root;
  private final Lock lock;

  /** A target that is to be removed has no file. */
  private final Map<String, Optional<Path>> plan = new LinkedHashMap<>();

  private int scratches;
  private final Set<String> folders = new HashSet<>();

  /** Waits for any other writer with the same key, and then clears up after every dead one. */
  public Staging(Folder folder, String key, ResultStore store, LockPolicy lockPolicy)
      throws IOException {
    this.folder = folder;
    this.store = store;
    fs = folder.fs();
    root = folder.resolve(ROOT + "/" + key);
    lock = await(lockPolicy);
    try {
      clear(root);
      clearOthers(lockPolicy);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Whether some run is publishing now, or was killed while it did. */
  public static boolean isHalfDone(Folder folder) throws IOException {
    for (String key : keys(folder)) {
      if (folder.fs().exists(folder.resolve(ROOT + "/" + key + "/" + JOURNAL))) {
        return true;
      }
    }
    return false;
  }

  /** A path that does not exist yet. */
  public synchronized Path scratch() {
    return new Path(root, "new-" + scratches++);
  }

  /** Plans to put a staged file at a target of the store. */
  public void replace(String target, Path staged) {
    plan.put(target, Optional.of(staged));
  }

  /** Plans for a folder to hold just one staged file. */
  public void replaceAllIn(String target, String name, Path staged) throws IOException {
    for (FileStatus file :
        fs.exists(folder.resolve(target))
            ? folder.visibleIn(folder.resolve(target))
            : List.<FileStatus>of()) {
      plan.put(target + "/" + file.getPath().getName(), Optional.empty());
    }
    replace(target + "/" + name, staged);
  }

  /**
   * Plans to exchange a whole folder for a staged one, by two renames. Between them a reader finds
   * neither.
   */
  public void replaceFolder(String target, Path staged) {
    folders.add(target);
    replace(target, staged);
  }

  /** Makes the changes, in the order in which they were planned. */
  public void commit() throws IOException {
    List<String> journal = new ArrayList<>();
    for (String target : plan.keySet()) {
      if (folders.contains(target)) {
        journal.add((fs.exists(folder.resolve(target)) ? MOVED : ADDED) + target);
        continue;
      }
      Path backup = backup(root, journal.size());
      store.backUp(target, backup);
      journal.add((fs.exists(backup) ? "old " : "new ") + target);
    }
    Path draft = scratch();
    try (OutputStream out = fs.create(draft)) {
      out.write(String.join("\n", journal).getBytes(StandardCharsets.UTF_8));
    }
    lock.check();
    new FileStore(new Folder(fs, root)).put(JOURNAL, draft);
    int entry = 0;
    for (Map.Entry<String, Optional<Path>> change : plan.entrySet()) {
      Path backup = backup(root, entry++);
      if (folders.contains(change.getKey())) {
        exchange(change.getKey(), change.getValue().orElseThrow(), backup);
      } else if (change.getValue().isPresent()) {
        store.put(change.getKey(), change.getValue().get());
      } else {
        store.remove(change.getKey());
      }
    }
    delete(new Path(root, JOURNAL));
  }

  /** If undoing fails too, the journal stays for the next run. */
  @Override
  public void close() throws IOException {
    try (lock) {
      lock.check();
      clear(root);
    }
    folder.deleteIfEmpty(root.getParent());
  }

  private Lock await(LockPolicy lockPolicy) throws IOException {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      Lock taken;
      try {
        taken = Lock.tryTake(folder, root.suffix(LOCK), lockPolicy.lease);
      } catch (IOException e) {
        throw new UnusableInputException("cannot write to " + folder + ": " + e.getMessage(), e);
      }
      if (taken != null) {
        return taken;
      } else if (System.nanoTime() - start >= lockPolicy.patience.toNanos()) {
        throw new IOException(
            "another run is still writing "
                + root.getName()
                + " in "
                + folder
                + ", and run.wait-seconds is "
                + lockPolicy.patience.toSeconds());
      } else if (attempt == 0) {
        lockPolicy.progress.accept("Waiting for another run that is writing " + root.getName());
      }
      // Two that wait must not keep meeting each other.
      ThreadUtils.sleepQuietly(Duration.ofMillis(ThreadLocalRandom.current().nextInt(300, 1000)));
    }
  }

  private void clearOthers(LockPolicy lockPolicy) throws IOException {
    for (String key : keys(folder)) {
      Path other = new Path(root.getParent(), key);
      try (Lock abandoned =
          other.equals(root) ? null : Lock.tryTake(folder, other.suffix(LOCK), lockPolicy.lease)) {
        if (abandoned != null) {
          lockPolicy.progress.accept("Clearing up after an interrupted run: " + key);
          clear(other);
        }
      }
    }
  }

  /** Undoes what a journal lists, and deletes the rest. It can be interrupted and repeated. */
  private void clear(Path staged) throws IOException {
    Path journal = new Path(staged, JOURNAL);
    if (fs.exists(journal)) {
      List<String> entries;
      try (InputStream in = fs.open(journal)) {
        entries = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      }
      for (int i = 0; i < entries.size(); i++) {
        String target = StringUtils.substringAfter(entries.get(i), " ");
        if (entries.get(i).startsWith(ADDED)
            || (entries.get(i).startsWith(MOVED) && fs.exists(backup(staged, i)))) {
          exchange(target, backup(staged, i), new Path(staged, UUID.randomUUID().toString()));
        } else if (entries.get(i).startsWith("new ")) {
          store.remove(target);
        } else if (fs.exists(backup(staged, i))) {
          store.put(target, backup(staged, i));
        }
      }
      delete(journal);
    }
    delete(staged);
  }

  /** Moves a folder aside, and another into its place, as far as each is there. */
  private void exchange(String target, Path incoming, Path aside) throws IOException {
    if (fs.exists(folder.resolve(target))) {
      new FileStore(new Folder(fs, aside.getParent()))
          .move(folder.resolve(target), aside.getName());
    }
    if (fs.exists(incoming)) {
      new FileStore(folder).move(incoming, target);
    }
  }

  private void delete(Path path) throws IOException {
    if (!fs.delete(path, true) && fs.exists(path)) {
      throw new IOException("cannot delete " + path);
    }
  }

  private static Path backup(Path staged, int entry) {
    return new Path(staged, "old-" + entry);
  }

  private static Set<String> keys(Folder folder) throws IOException {
    try {
      return folder.visibleIn(folder.resolve(ROOT)).stream()
          .map(entry -> Strings.CS.removeEnd(entry.getPath().getName(), LOCK))
          .collect(Collectors.toCollection(TreeSet::new));
    } catch (FileNotFoundException e) {
      return Set.of();
    }
  }
}
