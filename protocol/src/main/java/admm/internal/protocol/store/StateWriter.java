package admm.internal.protocol.store;

import admm.internal.core.linalg.Symmetric;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes state field by field, so that the stored format does not move when a class does. */
public final class StateWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public StateWriter flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public StateWriter integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public StateWriter count(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter number(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public StateWriter bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public StateWriter integers(int[] values) {
        integer(values.length);
        Arrays.stream(values).forEach(this::integer);
        return this;
    }

    public StateWriter vector(double[] values) {
        int size = Math.multiplyExact(values.length, Double.BYTES);
        integer(values.length).room(size).asDoubleBuffer().put(values);
        buffer.position(buffer.position() + size);
        return this;
    }

    public StateWriter vectors(double[][] rows) {
        return list(Arrays.asList(rows), StateWriter::vector);
    }

    public StateWriter matrix(Symmetric matrix) {
        // The form is kept too: it picks the arithmetic, and so the last bits.
        int form = matrix instanceof Symmetric.Scalar ? 0 : matrix instanceof Symmetric.Diagonal ? 1 : 2;
        return integer(form).integer(matrix.dimension()).vector(matrix.packed());
    }

    public <T> StateWriter list(List<T> items, BiConsumer<StateWriter, T> item) {
        integer(items.size());
        items.forEach(each -> item.accept(this, each));
        return this;
    }

    public <T> StateWriter optional(@Nullable T value, BiConsumer<StateWriter, T> content) {
        flag(value != null);
        if (value != null) {
            content.accept(this, value);
        }
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            int needed = Math.addExact(buffer.position(), bytes);
            buffer = ByteBuffer.allocate(Math.max(needed, needed + needed / 2)).put(buffer.flip());
        }
        return buffer;
    }
}
