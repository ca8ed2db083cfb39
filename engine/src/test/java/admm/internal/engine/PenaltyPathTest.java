package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.engine.node.Deployment;
import admm.internal.engine.records.StoredJson;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.models.study.CrossValidation;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltyPathTest {
    /** Written by scripts/compare-glmnet.R, with what cv.glmnet gives on the same folds. */
    private static final Path STUDIES = Path.of("src/test/glmnet");

    @TempDir
    Path folder;

    static Job study(String name, String... overrides) {
        return JobReader.read(STUDIES.resolve(name + ".conf"), List.of(overrides));
    }

    static CrossValidation pathOf(Trace trace) {
        return trace.state.table(CrossValidation.class).orElseThrow();
    }

    private static double[] numbers(StoredJson json, String key) {
        return json.list(key, Number.class).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "binomial", "poisson"})
    void itChoosesAsGlmnetDoes(String name) {
        StoredJson glmnet = StoredJson.read(STUDIES.resolve(name + ".json"), "glmnet's answer", 1);
        Trace run = Jobs.runCalmly(study(name));
        CrossValidation path = pathOf(run);

        assertThat(path.steps().get(0).l1()).isCloseTo(glmnet.number("top"), withinPercentage(0.01));
        assertThat(path.chosen().l1()).isCloseTo(glmnet.number("l1_min"), withinPercentage(1e-4));
        assertThat(path.steps().get(path.sparsest()).l1()).isCloseTo(glmnet.number("l1_1se"), withinPercentage(1e-4));
        assertThat(path.steps().stream().mapToDouble(path::mean).toArray())
                .containsExactly(numbers(glmnet, "held_out"), within(1e-6));
        assertThat(path.steps().stream().mapToDouble(path::stdError).toArray())
                .containsExactly(numbers(glmnet, "std_error"), within(1e-6));
        int fits = path.steps().size() * (1 + path.weights().length);
        assertThat(path.rounds() + run.outcome().exchanges()).as("round trips").isLessThan(3L * fits);
        assertThat(run.outcome().solution()).containsExactly(numbers(glmnet, "solution"), within(1e-5));
        assertThat(Jobs.runCalmly(study(name, "model.l1=" + path.chosen().l1())).bits())
                .isEqualTo(run.bits());
    }

    @Test
    void aPathThatMeetsMaxRoundsGoesOnUnlessItsDataHasChanged() throws IOException {
        String text = Jobs.fit(folder, 1, "loss = least-squares, target = real, l1 = cv");
        MemoryStore disk = new MemoryStore();
        Trace cut =
                Jobs.runActors(Jobs.assign(Jobs.read(folder, text, "solver.max-rounds=3"), Deployment.oneJvm()), disk);
        assertThat(cut.finished.status()).as(cut.finished.ending().message()).isEqualTo(RunStatus.MAX_ROUNDS);
        assertThat(cut.finished.ending().message()).startsWith("In the fit ").contains("--resume");

        Jobs.fit(folder, 2, "");
        Trace changed = Jobs.runActors(Jobs.assign(Jobs.read(folder, text), Deployment.oneJvm()), disk);
        assertThat(changed.finished.ending().message()).contains("has changed since the checkpoint");
    }

    @Test
    void whatCannotBeCrossValidatedIsRefused() throws IOException {
        assertThatThrownBy(() -> study("poisson", "model.site-effects=true"))
                .hasMessageContaining("no effect to predict it by");
        assertThatThrownBy(() -> study("poisson", "model.l1=best")).hasMessageContaining("cv or cv-1se");
        assertThat(Jobs.runCalmly(study("poisson", "model.unpenalised=[x1,x2,x3,x4,x5]"))
                        .finished
                        .ending()
                        .message())
                .contains("nothing to choose");

        Files.writeString(
                folder.resolve("rows.csv"),
                "site,x,arm,y\na,1,0,0\na,2,1,1\na,4,0,1\na,2,1,0\nb,3,0,0\nb,5,0,1\nb,1,0,1\n");
        String job =
                "data { file = rows.csv, split-by = site }\nmodel { loss = logistic, target = y, l1 = cv, unpenalised = [arm] }";
        assertThat(Jobs.runCalmly(Jobs.read(folder, job)).finished.ending().message())
                .contains("without agent a: ", "'arm' is constant");

        Files.writeString(folder.resolve("rows.csv"), "site,x,arm,y\na,1,0,0\na,2,1,1\na,4,0,1\nb,3,1,0\nb,5,0,0\n");
        assertThat(Jobs.runCalmly(Jobs.read(folder, job)).finished.ending().message())
                .contains("only agent a has events");
    }
}
