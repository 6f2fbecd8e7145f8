package dev.tenkan.internal.math;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** 128 bits of the SHA-256 of some values. Values that differ anywhere have different ones. */
public record Fingerprint(long high, long low) implements Serializable {
  private static final ClassValue<List<Method>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return accessors;
        }
      };

  /**
   * Takes records and lists apart, so that a new component counts without a change here. Any other
   * object is serialised, once, so it must not change. It belongs to one thread.
   */
  public static final class Maker {
    private final IdentityHashMap<Object, Fingerprint> serialised = new IdentityHashMap<>();
    private final MessageDigest digest = sha256();

    private final MessageDigest inner = sha256();

    /** The digest is far quicker at one long run of bytes than at many short ones. */
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 12);

    public Fingerprint of(@Nullable Object... values) {
      add(Arrays.asList(values));
      digest.update(pending.flip());
      pending.clear();
      return from(digest.digest());
    }

    private static Fingerprint from(byte[] hash) {
      ByteBuffer bytes = ByteBuffer.wrap(hash);
      return new Fingerprint(bytes.getLong(), bytes.getLong());
    }

    private void add(@Nullable Object value) {
      if (value == null) {
        add('0', 0);
      } else if (value instanceof Double number) {
        add('d', Double.doubleToLongBits(number));
      } else if (value instanceof LocalDate date) {
        add('t', date.toEpochDay());
      } else if (value instanceof Fingerprint other) {
        add('f', other.high);
        add('f', other.low);
      } else if (value instanceof List<?> list) {
        add('l', list.size());
        for (Object item : list) {
          add(item);
        }
      } else if (value instanceof Record) {
        add('r', value.getClass().getName().hashCode());
        for (Method accessor : COMPONENTS.get(value.getClass())) {
          add(component(value, accessor));
        }
      } else {
        add(serialised.computeIfAbsent(value, this::hashOfBytes));
      }
    }

    private void add(char kind, long bits) {
      if (pending.remaining() <= Long.BYTES) {
        digest.update(pending.flip());
        pending.clear();
      }
      pending.put((byte) kind).putLong(bits);
    }

    private Fingerprint hashOfBytes(Object value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return from(inner.digest(bytes.toByteArray()));
    }

    private static @Nullable Object component(Object value, Method accessor) {
      try {
        return accessor.invoke(value);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(accessor.toString(), e);
      }
    }

    private static MessageDigest sha256() {
      try {
        return MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
