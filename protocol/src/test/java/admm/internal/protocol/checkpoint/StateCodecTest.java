package admm.internal.protocol.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.iteration.Method;
import admm.internal.core.linalg.Symmetric;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

public class StateCodecTest {
    public sealed interface Shape permits Dot, Line {}

    public record Dot() implements Shape {}

    public record Line(double[] ends) implements Shape {}

    public record Whole(
            boolean flag,
            int whole,
            long count,
            double number,
            String text,
            Method method,
            int[] indices,
            double[][] rows,
            List<Shape> shapes,
            Shape absent,
            List<Symmetric> matrices) {}

    public record Before(int round, double error) {}

    public record Reordered(double error, @Nullable String note, int round) {}

    public record Demanding(int round, double error, String note) {}

    private static final Symmetric DENSE = new Symmetric.Dense(2, new double[] {2, 1, 1, 3});
    private static final Whole WHOLE = new Whole(
            true,
            -7,
            1L << 40,
            -0.0,
            "ρ\0",
            Method.TUNED,
            new int[] {3, 1},
            new double[][] {{Double.MIN_VALUE}, {}},
            List.of(new Line(new double[] {1, Double.NEGATIVE_INFINITY}), new Dot(), new Line(new double[0])),
            null,
            List.of(
                    DENSE,
                    new Symmetric.Scalar(2, 5),
                    new Symmetric.Dense(1, new double[] {4}),
                    new Symmetric.Diagonal(new double[] {9}),
                    DENSE));

    private static <T> T again(Object written, Class<T> type) throws IOException {
        return new StateCodec.Reader(StateCodec.write(written)).read(type);
    }

    @Test
    void everyKindOfValueComesBackWithItsBitsAndItsForm() throws IOException {
        Whole read = again(WHOLE, Whole.class);
        assertThat(read)
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .ignoringFields("shapes", "matrices")
                .isEqualTo(WHOLE);
        assertThat(read.shapes()).usingRecursiveComparison().isEqualTo(WHOLE.shapes());
        assertThat(read.matrices()).usingRecursiveComparison().isEqualTo(WHOLE.matrices());
        assertThat(read.matrices().stream().map(Object::getClass).toList())
                .isEqualTo(WHOLE.matrices().stream().map(Object::getClass).toList());
        assertThat(read.matrices().get(4)).isSameAs(read.matrices().get(0));
    }

    @Test
    void aRecordMayReorderItsComponentsAndGainANullableOne() throws IOException {
        assertThat(again(new Before(3, 0.5), Reordered.class)).isEqualTo(new Reordered(0.5, null, 3));
    }

    @Test
    void aComponentThatIsMissingOrUnknownIsNeverGuessed() {
        assertThatThrownBy(() -> again(new Before(3, 0.5), Demanding.class)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> again(new Demanding(3, 0.5, ""), Before.class)).isInstanceOf(IOException.class);
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        byte[] bytes = StateCodec.write(WHOLE);
        for (int length = 0; length < bytes.length; length++) {
            StateCodec.Reader reader = new StateCodec.Reader(Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> reader.read(Whole.class)).isInstanceOf(IOException.class);
        }
    }
}
