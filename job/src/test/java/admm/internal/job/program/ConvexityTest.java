package admm.internal.job.program;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.programs.model.QuadraticProgram;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvexityTest {
    @TempDir
    Path folder;

    private QuadraticProgram read(String products) {
        return Samples.read(folder, "a.lp", "min\n[ " + products + " ]/2\nend");
    }

    @Test
    void acceptsARoundedSingularMatrixInAnyUnits() {
        Random random = new Random(3);
        double[] vector = random.doubles(40, -12, 12).map(Math::exp).toArray();
        StringBuilder square = new StringBuilder();
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j <= i; j++) {
                square.append(String.format(
                        Locale.ROOT, "+ %.7e x%d * x%d\n", (i == j ? 1 : 2) * vector[i] * vector[j], i, j));
            }
        }
        assertThat(read(square.toString()).quadratic().values()).hasSize(40 * 40);
    }

    @Test
    void namesTheVariablesOfADirectionThatNoPairShows() {
        // The eigenvalue along a + b + c is 1 − 2 × 0.5001, and d and e form a convex block.
        assertThatThrownBy(() -> read("d^2 + e^2 + d*e +\n a^2 + b^2 + c^2 - 1.0002 a*b - 1.0002 b*c - 1.0002 a*c"))
                .hasMessageContaining("line 3")
                .hasMessageFindingMatch("combination of [abc], [abc], [abc]\\.");
        assertThat(read("a^2 + b^2 + c^2 - a*b - b*c - a*c").variables().size()).isEqualTo(3);
    }

    @Test
    void aSmallCoefficientDoesNotHideBehindLargeOnes() {
        assertRefused(() -> read("1e9 a^2 - 1e-9 b^2"), "not convex", "along b.");
        assertRefused(() -> read("1e9 a^2 + 1e-9 a*b"), "not convex", "a, b");
    }
}
