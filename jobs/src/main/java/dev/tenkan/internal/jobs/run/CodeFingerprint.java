package dev.tenkan.internal.jobs.run;

import dev.tenkan.pricing.Pricer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;

/**
 * A hash of compiled code, so that checkpoints do not outlive a change of it. Building the same
 * code again gives the same hash.
 */
public final class CodeFingerprint {
  private CodeFingerprint() {}

  /** Of the jar or folders that the jobs and the pricer were loaded from. */
  public static String ofThisBuild() throws IOException {
    Set<Path> places = new LinkedHashSet<>();
    for (Class<?> type : List.of(CodeFingerprint.class, Pricer.class)) {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      File place = source == null ? null : FileUtils.toFile(source.getLocation());
      if (place == null) {
        // Code that cannot be read may have changed, so nothing is resumed.
        return UUID.randomUUID().toString();
      }
      places.add(place.toPath());
    }
    return of(places);
  }

  static String of(Collection<Path> jarsOrFolders) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    for (Path place : jarsOrFolders) {
      if (Files.isDirectory(place)) {
        try (Stream<Path> files = Files.walk(place)) {
          for (Path file :
              files.filter(path -> path.toString().endsWith(".class")).sorted().toList()) {
            digest.update(Files.readAllBytes(file));
          }
        }
      } else {
        // A jar lists its entries' checksums, so nothing has to be unpacked.
        try (ZipFile jar = new ZipFile(place.toFile())) {
          jar.stream()
              .filter(entry -> entry.getName().endsWith(".class"))
              .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
              .sorted()
              .forEach(entry -> DigestUtils.updateDigest(digest, entry));
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
