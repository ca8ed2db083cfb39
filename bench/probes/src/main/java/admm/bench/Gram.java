package admm.bench;

import admm.internal.core.cost.Cost;
import admm.internal.engine.Survey;
import admm.internal.engine.plugin.Plugins;
import admm.internal.job.Job;
import admm.internal.job.JobReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Times the first agent's Hessian X'DX, D included, on one thread. Arguments: the job and the repeats. */
public final class Gram {
    private Gram() {}

    public static void main(String[] arguments) {
        Job job = JobReader.read(Path.of(arguments[0]), List.of());
        Cost cost = Survey.of(job, Plugins.in(List.of(), job.file())).costs().get(0);
        Random random = new Random(1);
        for (int repeat = 0; repeat < Integer.parseInt(arguments[1]); repeat++) {
            // A new point each time, as the cost remembers its last Hessian.
            double[] x = random.doubles(cost.dimension(), -0.1, 0.1).toArray();
            long start = System.nanoTime();
            double corner = cost.hessian(x).get(0, 0);
            System.out.printf("{\"seconds\": %s, \"corner\": %s}%n", (System.nanoTime() - start) / 1e9, corner);
        }
    }
}
