package admm.bench;

import admm.internal.core.prox.ConvexCost;
import admm.internal.engine.plugin.Plugins;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Times the first agent's Hessian X'DX, D included, on one thread. The argument is the job, and each line of input asks for one. */
public final class Gram {
    private Gram() {}

    public static void main(String[] arguments) throws IOException {
        Job job = JobReader.read(Path.of(arguments[0]), List.of());
        ConvexCost cost = PooledProblem.of(job, Plugins.in(List.of(), job.file())).costs().get(0);
        Random random = new Random(1);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        while (requests.readLine() != null) {
            // A new point each time, as the cost remembers its last Hessian.
            double[] x = random.doubles(cost.dimension(), -0.1, 0.1).toArray();
            long start = System.nanoTime();
            double corner = cost.hessian(x).get(0, 0);
            System.out.printf("{\"seconds\": %s, \"corner\": %s}%n", (System.nanoTime() - start) / 1e9, corner);
        }
    }
}
