package dev.tenkan.jobs.io.store;

import java.io.IOException;
import java.time.Duration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One writer's claim on a name in a folder, which ends with its process. */
sealed interface Lock extends AutoCloseable permits LocalLock, Lease {
  /** Null while another writer has it. */
  static @Nullable Lock tryTake(Folder folder, Path path, Duration lease) throws IOException {
    return folder.isLocal()
        ? LocalLock.tryTake(java.nio.file.Path.of(path.toUri().getPath()))
        : Lease.tryTake(folder.fs(), path, lease);
  }

  /** Throws if it has been lost. */
  void check() throws IOException;

  @Override
  void close() throws IOException;
}
