package dev.tenkan.internal.jobs.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.apache.spark.util.KnownSizeEstimation;
import org.jspecify.annotations.Nullable;

/**
 * Carries a value by Java's serialization, whatever Spark's serializer is. A caller's Spark may use
 * Kryo, whose version there reads neither records nor the JDK's immutable collections.
 */
@DefaultSerializer(Box.ByJava.class)
record Box<T>(T value) implements Serializable {
  /** As a key, it goes to the partition of its value. */
  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Box<?> box && value.equals(box.value);
  }

  /** For a cache, measured once. Spark would walk all of a partition's values again and again. */
  @DefaultSerializer(ByJava.class)
  record Sized<T>(T value, long estimatedSize) implements KnownSizeEstimation, Serializable {}

  /** Kryo makes it by reflection. */
  public static final class ByJava extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output output, Object value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
        stream.writeObject(value);
      } catch (IOException e) {
        throw new KryoException(e);
      }
      output.writeInt(bytes.size(), true);
      output.writeBytes(bytes.toByteArray());
    }

    @Override
    public Object read(Kryo kryo, Input input, Class<Object> type) {
      try (ObjectInputStream stream =
          new ObjectInputStream(new ByteArrayInputStream(input.readBytes(input.readInt(true))))) {
        return stream.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new KryoException(e);
      }
    }
  }
}
