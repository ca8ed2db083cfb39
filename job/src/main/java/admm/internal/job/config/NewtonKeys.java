package admm.internal.job.config;

import admm.internal.core.network.Topology;
import admm.internal.job.ProblemSpec;
import java.util.List;

/** What solver.method = newton rules out in a job file. Whether the fit is smooth shows once the sites have agreed on it. */
final class NewtonKeys {
    private static final String NOTHING_TO_TUNE = "does not apply to solver.method = newton, which has nothing to tune";

    private NewtonKeys() {}

    static boolean areInForce(Setting job) {
        return job.section("solver")
                .find("method")
                .filter(method -> method.is("newton"))
                .isPresent();
    }

    static void check(Setting job, ProblemSpec problem, Topology topology) {
        Setting solver = job.section("solver");
        if (!(problem instanceof ProblemSpec.Fit) || !(topology instanceof Topology.Centralized)) {
            throw solver.child("method")
                    .error("solver.method = newton is only for a fit to data on a centralized network."
                            + " Set solver.method = tuned.");
        }
        job.section("network")
                .forbid("does not apply to solver.method = newton, where the coordinator averages", "averaging");
        for (String key : List.of("rho", "relaxation", "metric", "pooled-share")) {
            if (solver.findUnlessAuto(key).isPresent()) {
                solver.forbid(NOTHING_TO_TUNE, key);
            }
        }
        if (solver.find("stop").filter(stop -> stop.is("residuals")).isPresent()) {
            throw solver.child("stop").mustBe("error with solver.method = newton, which always knows its error");
        }
        if (solver.find("start").filter(start -> start.is("random")).isPresent()) {
            throw solver.child("start").mustBe("auto or zero with solver.method = newton");
        }
    }
}
