package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.api.Guarded;
import admm.api.ProxCost;
import admm.internal.agent.NodeCheckpointer;
import admm.internal.coordinator.checkpoint.Commit;
import admm.internal.coordinator.checkpoint.TrialCheckpoints;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.FileStore;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.LocalCost;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFormatTest {
    private static final Path FORMAT_1 = Path.of("src/test/stored/format-1");

    private record Parabola(double center) implements ProxCost {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return 500 * (x[0] - center) * (x[0] - center);
        }

        @Override
        public double[] prox(double[] anchor, double penalty) {
            return new double[] {(1000 * center + penalty * anchor[0]) / (1000 + penalty)};
        }
    }

    @TempDir
    Path folder;

    /** Stored state goes by these names. Once a format is released, a change here needs a new format and a migration. */
    @Test
    void theStateRecordsAreThoseOfTheFormat() throws IOException {
        Set<String> lines = new TreeSet<>();
        describe(Commit.class, lines);
        describe(TrialCheckpoints.Progress.class, lines);
        describe(NodeCheckpointer.Entry.class, lines);
        Golden.assertMatches(
                "stored/format-" + CheckpointFiles.FORMAT + "/records.txt", String.join("\n", lines) + "\n");
    }

    private static void describe(Type declared, Set<String> lines) {
        if (declared instanceof ParameterizedType list) {
            describe(list.getActualTypeArguments()[0], lines);
        } else if (declared instanceof Class<?> type && type.isArray()) {
            describe(type.getComponentType(), lines);
        } else if (declared instanceof Class<?> type && type.isEnum()) {
            lines.add(nameOf(type) + " " + Arrays.toString(type.getEnumConstants()));
        } else if (declared instanceof Class<?> type && type.isSealed()) {
            lines.add(nameOf(type) + " = "
                    + Arrays.stream(type.getPermittedSubclasses())
                            .map(CheckpointFormatTest::nameOf)
                            .sorted()
                            .toList());
            Arrays.stream(type.getPermittedSubclasses()).forEach(kind -> describe(kind, lines));
        } else if (declared instanceof Class<?> type && type.isRecord()) {
            lines.add(nameOf(type)
                    + Arrays.stream(type.getRecordComponents())
                            .map(each -> nameOf(each.getGenericType()) + " " + each.getName())
                            .collect(Collectors.joining(", ", "(", ")")));
            Arrays.stream(type.getRecordComponents()).forEach(each -> describe(each.getGenericType(), lines));
        }
    }

    private static String nameOf(Type type) {
        return type.getTypeName().replaceAll("\\b[a-z]+\\.", "");
    }

    @Test
    void aRunWithoutHessiansGoesOnFromFormat1() throws IOException {
        Job job = JobReader.parse(
                "costs { type = custom, agents = 3 }", Path.of("problem"), List.of("network.type=path"));
        List<Parabola> costs = List.of(new Parabola(1), new Parabola(2), new Parabola(6));
        LocalProblems locals = LocalProblems.read(
                job,
                Deployment.oneJvm(),
                spec -> new LocalCost(Guarded.of(costs.get(spec.agent() - 1), spec.agent()), ""));
        Trace resumed = resume(Assignment.of(job, Deployment.oneJvm(), locals, job.solver(), null), "hessian-free");

        assertThat(resumed.starts).containsExactly(57);
        assertThat(resumed.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(resumed.outcome().solution()[0]).isCloseTo(3, within(3e-8));
    }

    @Test
    void aRestartThatFormat1HadYetToSendIsTakenWithTheSameBits() throws IOException {
        Job job = JobReader.read(FORMAT_1.resolve("restarted/job.conf"), List.of());
        Trace resumed = resume(Jobs.assign(job, Deployment.oneJvm()), "restarted");

        assertThat(resumed.starts).containsExactly(4);
        assertThat(Jobs.runCalmly(job).bits()).containsAll(resumed.bits());
    }

    private Trace resume(Assignment assignment, String name) throws IOException {
        try (Stream<Path> files = Files.list(FORMAT_1.resolve(name).resolve("checkpoints"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        return Jobs.runActors(assignment, new FileStore(folder));
    }
}
