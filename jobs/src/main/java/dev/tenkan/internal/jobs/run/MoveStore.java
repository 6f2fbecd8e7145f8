package dev.tenkan.internal.jobs.run;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.math.Fingerprint;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.DefaultedBondModel;
import dev.tenkan.internal.valuation.moves.KnownMoves;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The periods that earlier runs have measured, in one file for each bond under {@code OUT/_moves}.
 * Executors read and write it directly. It only saves time, so whatever goes wrong with it is let
 * go.
 *
 * @param place null for a run that stores nothing
 */
public record MoveStore(@Nullable Place place) implements Serializable {
  public static final MoveStore NONE = new MoveStore(null);

  private record Place(String uri, Shared<SerializableConfiguration> hadoop, String code)
      implements Serializable {}

  static MoveStore in(Folder out, JavaSparkContext spark) throws IOException {
    return new MoveStore(
        new Place(
            out.resolve("_moves").toString(),
            Shared.of(spark, new SerializableConfiguration(spark.hadoopConfiguration())),
            CodeFingerprint.ofThisBuild() + Runtime.version()));
  }

  /** Does some work for each value, while its model has the stored periods. */
  public <T, R> JavaRDD<R> map(
      JavaRDD<T> values, Function<T, InstrumentModel> model, Function<T, R> work) {
    Place stored = place;
    return stored == null
        ? values.map(work)
        : values.mapPartitions(
            some -> {
              Folder folder = Folder.at(stored.uri, stored.hadoop.value().value());
              Fingerprint.Maker fingerprints = new Fingerprint.Maker();
              List<R> results = new ArrayList<>();
              while (some.hasNext()) {
                T one = some.next();
                InstrumentModel own = model.call(one);
                results.add(
                    (own instanceof DefaultedBondModel later ? later.alive() : own)
                            instanceof BondModel bond
                        ? with(folder, stored.code, fingerprints, bond, () -> work.call(one))
                        : work.call(one));
              }
              return results.iterator();
            });
  }

  private static <R> R with(
      Folder folder, String code, Fingerprint.Maker fingerprints, BondModel bond, Callable<R> work)
      throws Exception {
    Path file = folder.resolve(DigestUtils.sha256Hex(bond.id()).substring(0, 24));
    KnownMoves known = new KnownMoves(code, fingerprints, read(folder, file));
    bond.use(known);
    R result = work.call();
    bond.use(null);
    if (known.measured() > 0) {
      try (OutputStream out = folder.fs().create(file, true)) {
        out.write(known.toBytes());
      } catch (IOException e) {
        return result;
      }
    }
    return result;
  }

  private static byte[] read(Folder folder, Path file) {
    try (InputStream in = folder.fs().open(file)) {
      return in.readNBytes(16 << 20);
    } catch (IOException e) {
      return new byte[0];
    }
  }
}
