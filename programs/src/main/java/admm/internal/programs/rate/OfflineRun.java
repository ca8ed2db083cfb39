package admm.internal.programs.rate;

import admm.internal.core.rate.eigen.Budget;
import admm.internal.programs.iteration.ProgramIterate;
import admm.internal.programs.iteration.RoundSettings;
import admm.internal.programs.iteration.SparseAveraging;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.prox.Barrier;
import admm.internal.programs.schedule.Optimality;
import admm.internal.programs.schedule.Refutation;
import admm.internal.programs.schedule.Regime;
import admm.internal.programs.schedule.Schedule;
import admm.internal.programs.sharing.Block;
import admm.internal.programs.sharing.Sharing;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The rounds of a job with all its programs in one place, in a plain loop. It finds the active set for an offline α, and
 * never supplies a run's solution.
 */
public final class OfflineRun {
    private final Sharing sharing;
    private final Regime regime;
    private final List<ProgramIterate> agents = new ArrayList<>();
    private final List<List<Block>> blocks = new ArrayList<>();
    private final SparseAveraging averaging;
    private Schedule schedule;
    private int round;

    /** From the given start of all variables, and each agent's multipliers. */
    public OfflineRun(
            List<QuadraticProgram> programs,
            Sharing sharing,
            Regime regime,
            Schedule first,
            double[] start,
            List<double[]> multipliers) {
        this.sharing = sharing;
        this.regime = regime;
        this.schedule = first;
        for (int agent = 0; agent < programs.size(); agent++) {
            blocks.add(sharing.blocksOf(agent, start, multipliers.get(agent)));
            agents.add(new ProgramIterate(programs.get(agent), blocks.get(agent)));
        }
        // Clusters have no variable in common, so one sparse sum takes all their steps.
        this.averaging = new SparseAveraging(
                blocks.stream().flatMap(List::stream).map(Block::places).toList());
    }

    public static OfflineRun cold(List<QuadraticProgram> programs, Sharing sharing, Regime regime) {
        return new OfflineRun(
                programs,
                sharing,
                regime,
                Schedule.cold(regime, sharing),
                new double[sharing.size()],
                sharing.places().stream().map(own -> new double[own.length]).toList());
    }

    /** Runs until the tolerance is met, the job is shown to have no solution, or a leg ends beyond {@code maxRounds}. */
    public Optimality run(List<String> names, int maxRounds) {
        while (true) {
            Optimality now = takeLeg();
            if (now.strictError() <= regime.tolerance()
                    || round >= maxRounds
                    || Refutation.of(now, names, regime.tolerance()).isPresent()) {
                return now;
            }
            schedule = schedule.after(regime, now);
        }
    }

    private Optimality takeLeg() {
        agents.forEach(agent -> agent.follow(schedule.settings(regime), round + 1));
        for (; round < schedule.lastRound(regime); round++) {
            List<double[]> contributions = new ArrayList<>();
            for (int agent = 0; agent < agents.size(); agent++) {
                agents.get(agent).prox();
                for (int block = 0; block < blocks.get(agent).size(); block++) {
                    contributions.add(agents.get(agent).contribution(block, true));
                }
            }
            Iterator<double[]> steps = averaging.apply(contributions).iterator();
            for (int agent = 0; agent < agents.size(); agent++) {
                for (int block = 0; block < blocks.get(agent).size(); block++) {
                    agents.get(agent).absorb(block, steps.next());
                }
            }
        }
        return Optimality.of(
                sharing,
                agents.stream().map(ProgramIterate::estimate).toList(),
                agents.stream().map(ProgramIterate::gradient).toList(),
                agents.stream().map(ProgramIterate::figures).toList());
    }

    public int rounds() {
        return round;
    }

    public Schedule schedule() {
        return schedule;
    }

    public List<ProgramIterate> agents() {
        return agents;
    }

    /** Under a scalar penalty a slack's exponent is blurred, so this is asked before {@link #paperRate}. */
    public boolean isDegenerate() {
        Barrier barrier = schedule.settings(regime).barrier();
        return agents.stream().anyMatch(agent -> agent.response(barrier).isDegenerate());
    }

    /** Its own ρ in the user's units, where a search for the paper's may start. */
    public double scalarRho() {
        return schedule.rho() * sharing.usualScale() * sharing.usualScale();
    }

    /** α at the active set that the run has reached, under its own penalties. */
    public ProgramRate.Finding rate(Budget budget) {
        Barrier barrier = schedule.settings(regime).barrier();
        return ProgramRate.of(
                sharing.places(),
                agents.stream().map(agent -> agent.response(barrier)).toList(),
                regime.step(),
                budget);
    }

    /** α of the paper's algorithm with this ρ, at the same active set. The run's own penalties are lost. */
    public ProgramRate.Finding paperRate(double rho, Budget budget) {
        Barrier barrier = schedule.settings(regime).barrier();
        agents.forEach(agent -> agent.follow(
                new RoundSettings(barrier, RoundSettings.Penalty.SCALAR, rho, 1, 0.5, round + 1), round + 1));
        return ProgramRate.of(
                sharing.places(),
                agents.stream().map(agent -> agent.response(barrier)).toList(),
                0.5,
                budget);
    }
}
