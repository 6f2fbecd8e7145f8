package dev.tenkan.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
  @Test
  void aFailedMovePutsBackWhatWasReplaced(@TempDir Path out) throws IOException {
    Files.writeString(out.resolve("first"), "old");
    Files.writeString(out.resolve("blocked"), "a file where a folder is needed");
    Folder folder = Folder.at(out.toString(), new Configuration());
    try (Staging staging = new Staging(folder)) {
      for (String target : new String[] {"first", "blocked/second"}) {
        var staged = staging.scratch();
        folder.fs().create(staged).close();
        staging.replace(target, staged);
      }
      assertThatThrownBy(staging::commit).isInstanceOf(IOException.class);
    }
    assertThat(out.resolve("first")).hasContent("old");
    assertThat(out.resolve("_staging")).doesNotExist();
  }
}
