package dev.tenkan;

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

/**
 * Hands a type from Kryo to Java's serialization. A caller's Spark may use Kryo, whose version
 * there reads neither records nor the JDK's immutable collections. A type that a stage sends or
 * keeps by itself names this as its {@code DefaultSerializer}. Without Spark it is never loaded.
 */
@Internal
public final class JavaSerialized extends Serializer<Object> {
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
