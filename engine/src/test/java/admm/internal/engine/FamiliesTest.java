package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.records.StoredJson;
import admm.internal.job.config.JobReader;
import admm.internal.models.inference.FitSummary;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each family and kind of standard error against R, on the studies that scripts/compare-families.R writes. */
class FamiliesTest {
    private static final Path STUDIES = Path.of(System.getProperty("admm.studies", "src/test/families"));

    /** In standard errors. R's multinom and polr come no nearer than this, and polr's Hessian is made of differences. */
    private static final double ROUGH = 1e-3;

    private static final double FINE = 1e-5;

    /** A path of six sites takes up to 300 to find an infinite coefficient. One that is missed takes thousands. */
    private static final int MANY_ROUNDS = 500;

    static List<String> studies() throws IOException {
        try (Stream<Path> files = Files.list(STUDIES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".conf"))
                    .map(name -> name.replace(".conf", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    void theFitIsTheOneThatRFindsOnThePooledRows(String name) {
        StoredJson r = StoredJson.read(STUDIES.resolve(name + ".json"), "R's answer", 1);
        Trace run = Jobs.runCalmly(JobReader.read(STUDIES.resolve(name + ".conf"), List.of()));
        assertThat(run.finished.status()).as(run.finished.ending().message()).isEqualTo(RunStatus.CONVERGED);
        assertThat(run.outcome().prediction().alpha()).isStrictlyBetween(0.0, 1.0);
        assertThat(run.rounds.size()).isLessThan(MANY_ROUNDS);
        FitSummary fit = run.outcome().fit();
        double tolerance = name.matches("(multinomial|ordinal).*") ? ROUGH : FINE;

        int[] known = r.list("known", Number.class).stream()
                .mapToInt(Number::intValue)
                .toArray();
        List<Number> values = r.list("values", Number.class);
        List<Number> covariance = r.list("covariance", Number.class);
        assertThat(fit.coefficients().stream().filter(line -> line.value() != null))
                .hasSize(known.length);
        for (int j = 0; j < known.length; j++) {
            FitSummary.Coefficient line = fit.coefficients().get(known[j]);
            assertThat(line.value())
                    .as(line.name())
                    .isCloseTo(values.get(j).doubleValue(), within(tolerance * line.stdError()));
            for (int k = 0; k < known.length; k++) {
                double scale =
                        line.stdError() * fit.coefficients().get(known[k]).stdError();
                assertThat(fit.covariance().get(known[j], known[k]))
                        .as("covariance of " + line.name())
                        .isCloseTo(covariance.get(j * known.length + k).doubleValue(), within(tolerance * scale));
            }
        }
        assertMatches(fit.logLikelihood(), r, "log_likelihood");
        assertMatches(fit.aic(), r, "aic");
        assertMatches(fit.theta(), r, "theta");
    }

    private static void assertMatches(Double value, StoredJson r, String key) {
        if (r.has(key)) {
            assertThat(value).as(key).isCloseTo(r.number(key), within(1e-6 * Math.abs(r.number(key))));
        } else {
            assertThat(value).as(key).isNull();
        }
    }
}
