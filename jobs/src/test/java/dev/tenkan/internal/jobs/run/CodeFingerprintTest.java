package dev.tenkan.internal.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeFingerprintTest {
  @TempDir Path scratch;

  private String ofJar(String name, String code, long builtAt) throws IOException {
    Path jar = scratch.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      ZipEntry entry = new ZipEntry("dev/tenkan/A.class");
      entry.setTime(builtAt);
      zip.putNextEntry(entry);
      zip.write(code.getBytes(StandardCharsets.UTF_8));
    }
    return CodeFingerprint.of(List.of(jar));
  }

  @Test
  void itChangesWithTheCodeAndNotWithTheBuild() throws IOException {
    String first = ofJar("first.jar", "code", 1_000_000_000_000L);
    assertThat(ofJar("again.jar", "code", 1_500_000_000_000L)).isEqualTo(first);
    assertThat(ofJar("mended.jar", "cods", 1_000_000_000_000L)).isNotEqualTo(first);
    assertThat(CodeFingerprint.ofThisBuild())
        .isEqualTo(CodeFingerprint.ofThisBuild())
        .isNotEqualTo(CodeFingerprint.of(List.of()));
  }
}
