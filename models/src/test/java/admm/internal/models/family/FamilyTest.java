package admm.internal.models.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FamilyTest {
    public static Stream<Family> ofRows() {
        return Family.all().stream().filter(RowFamily.class::isInstance);
    }

    @Test
    void theReleasedNamesFindTheirFamilies() {
        assertThat(Stream.of("least-squares", "logistic", "poisson", "huber")
                        .flatMap(name -> Family.named(name).stream()))
                .containsExactly(new LeastSquares(), new Logistic(), new Poisson(), new Huber(1.345));
        assertThat(Family.all()).map(Family::name).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("admm.internal.models.family.FamilyTest#ofRows")
    void theStartFitsRowsThatAllHaveOneTargetAndOffset(RowFamily family) {
        double target = 0.3;
        double offset = 0.7;

        Family.Sums sums = new Family.Sums(
                5, 5 * target, new double[] {5 * (1 - target), 5 * target}, 5 * offset, 5 * family.exposure(offset));
        double eta = family.startingIntercept(sums, "y") + offset;
        assertThat(family.mean(eta)).isCloseTo(target, within(1e-15));
        assertThat(family.slope(eta, target)).isCloseTo(0, within(1e-15));
    }
}
