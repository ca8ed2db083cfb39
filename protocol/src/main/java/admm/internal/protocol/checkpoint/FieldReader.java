package admm.internal.protocol.checkpoint;

import admm.internal.core.linalg.Symmetric;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads plain fields one after another. A checkpoint of format 1 is nothing else. The store has checked the bytes already. */
public final class FieldReader {
    private final ByteBuffer buffer;

    public FieldReader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public int integer() {
        return buffer.getInt();
    }

    public long count() {
        return buffer.getLong();
    }

    public double number() {
        return buffer.getDouble();
    }

    public byte[] bytes() {
        byte[] values = new byte[length(1)];
        buffer.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public int[] integers() {
        int[] values = new int[length(Integer.BYTES)];
        Arrays.setAll(values, i -> integer());
        return values;
    }

    public double[] vector() {
        double[] values = new double[length(Double.BYTES)];
        Arrays.setAll(values, i -> number());
        return values;
    }

    public double[][] vectors() {
        return list(FieldReader::vector).toArray(double[][]::new);
    }

    public Symmetric matrix() {
        int form = integer();
        int dimension = integer();
        double[] packed = vector();
        return switch (form) {
            case 0 -> new Symmetric.Scalar(dimension, packed[0]);
            case 1 -> new Symmetric.Diagonal(packed);
            default -> Symmetric.unpack(dimension, packed).dense();
        };
    }

    public <T> List<T> list(Function<FieldReader, T> item) {
        List<T> items = new ArrayList<>();
        for (int left = length(1); left > 0; left--) {
            items.add(item.apply(this));
        }
        return items;
    }

    public <T> @Nullable T optional(Function<FieldReader, T> content) {
        return flag() ? content.apply(this) : null;
    }

    private int length(int bytesPerItem) {
        int length = integer();
        if (length < 0 || length > buffer.remaining() / bytesPerItem) {
            throw new IllegalStateException("a stored length of " + length + " runs past the end");
        }
        return length;
    }
}
