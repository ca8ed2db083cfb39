package admm.internal.engine;

import admm.internal.core.Words;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Small jobs of every kind, written to a folder. */
final class Jobs {
    static final String OVERLAPPING = """
            costs { agents = 9, type = quadratic, hessian = { uniform = [1, 9] }, center = { normal = [5, 10] }, seed = 3 }
            network.clusters = [[1, 2, 3], [3, 4], [8, 4, 5, 6, 7], [8, 9]]
            solver { rho = 4, start = random, seed = 5, tolerance = 1e-6 }
            """;

    private Jobs() {}

    static Job read(Path folder, String text, String... overrides) {
        try {
            return JobReader.read(Files.writeString(folder.resolve("job.conf"), text), List.of(overrides));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Five sites in one file, with targets for each loss. */
    static String fit(Path folder, long seed, String model) {
        Random random = new Random(seed);
        StringBuilder table = new StringBuilder("site,a,b,c,kind,real,flag,count\n");
        for (int row = 0; row < 100; row++) {
            double a = random.nextGaussian() + row % 5 * 0.3;
            double b = 100 + 20 * random.nextGaussian();
            double signal = 0.8 * a + 0.02 * (b - 100);
            table.append(Words.format(
                    "s%d,%s,%s,%s,k%d,%s,%d,%d%n",
                    row % 5,
                    a,
                    b,
                    random.nextGaussian(),
                    random.nextInt(3),
                    signal + random.nextGaussian(),
                    signal + 2 * random.nextGaussian() > 0 ? 1 : 0,
                    Math.round(Math.exp(1 + signal / 2) * 2 * random.nextDouble())));
        }
        try {
            Files.writeString(folder.resolve("rows.csv"), table);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return "data { file = rows.csv, split-by = site }\nmodel { features = [a, b, c, kind], " + model + " }\n";
    }

    static Assignment assign(Job job, Deployment deployment) {
        LocalProblems locals = LocalProblems.read(job, deployment, plugin -> {
            throw new AssertionError(plugin);
        });
        return Assignment.of(job, deployment, locals, job.solver(), null);
    }

    static List<Assignment> spread(Job job, int nodes) {
        List<Integer> ports = IntStream.range(0, nodes).boxed().toList();
        return ports.stream()
                .map(node -> assign(job, Deployment.onLoopback(ports, node)))
                .toList();
    }

    /** With real actors, in this JVM. */
    static Trace runActors(Assignment assignment) {
        return runActors(assignment, new MemoryStore());
    }

    static Trace runActors(Assignment assignment, Store store) {
        Trace trace = new Trace();
        try (LiveNode node = LiveNode.boot(Deployment.oneJvm(), false)) {
            node.run(assignment, store, trace).orTimeout(5, TimeUnit.MINUTES).join();
        }
        return trace;
    }

    /** On one thread, with no faults. */
    static Trace runCalmly(Job job) {
        return new Simulation(spread(job, 1), 0).run();
    }
}
