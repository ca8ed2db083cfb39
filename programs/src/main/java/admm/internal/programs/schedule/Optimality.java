package admm.internal.programs.schedule;

import admm.internal.core.linalg.Vectors;
import admm.internal.programs.iteration.Figures;
import admm.internal.programs.sharing.Sharing;
import java.util.List;

/**
 * How far the agents are from the optimality conditions of the pooled program, as an LP solver measures that. It rests on
 * their variables and multipliers alone, and so holds however those were found.
 *
 * @param solution the mean of each shared variable over its holders
 * @param disagreement the largest distance of a holder from that
 * @param imbalance the largest sum of a variable's gradients over its holders
 * @param coupling Σ g'(x − solution), the disagreement's part of the duality gap
 * @param drift the imbalance's part of the gap
 * @param estimateSize the root mean square of all x, as {@code gradientSize} is that of all g
 */
public record Optimality(
        Sharing sharing,
        List<double[]> estimates,
        List<double[]> gradients,
        Figures figures,
        double[] solution,
        double disagreement,
        double imbalance,
        double coupling,
        double drift,
        double estimateSize,
        double gradientSize,
        double largestGradient) {
    /** A size counts as no less than this share of its neighbours', so that a solution of zero has an error too. */
    private static final double FLOOR = 1e-3;

    public static Optimality of(
            Sharing sharing, List<double[]> estimates, List<double[]> gradients, List<Figures> figures) {
        double[] solution = sharing.mean(estimates);
        double[] sum = sharing.sum(gradients);
        double disagreement = 0;
        double coupling = 0;
        for (int agent = 0; agent < estimates.size(); agent++) {
            double[] gap = Vectors.minus(
                    estimates.get(agent),
                    Vectors.select(solution, sharing.places().get(agent)));
            disagreement = Math.max(disagreement, Vectors.largest(gap));
            coupling += Vectors.dot(gap, gradients.get(agent));
        }
        return new Optimality(
                sharing,
                estimates,
                gradients,
                figures.stream().reduce(Figures::plus).orElseThrow(),
                solution,
                disagreement,
                Vectors.largest(sum),
                coupling,
                Vectors.dot(sum, solution),
                rootMeanSquare(estimates),
                rootMeanSquare(gradients),
                gradients.stream().mapToDouble(Vectors::largest).max().orElseThrow());
    }

    static double rootMeanSquare(List<double[]> vectors) {
        return Math.sqrt(vectors.stream()
                        .mapToDouble(vector -> Vectors.dot(vector, vector))
                        .sum()
                / vectors.stream().mapToInt(vector -> vector.length).sum());
    }

    /** The largest of the relative infeasibility, dual residual and duality gap. */
    public double error() {
        double primal = Math.max(disagreement / sharedLength(), figures.violation() / length());
        double dual = Math.max(imbalance, figures.stationarity()) / force();
        double gap =
                (figures.complementarity() + Math.abs(coupling) + Math.abs(drift) + figures.slip()) / objectiveSize();
        return Math.max(primal, Math.max(dual, gap));
    }

    /** With the disagreement in the user's units too. A run stops on this. */
    public double strictError() {
        return Math.max(error(), disagreementForUser());
    }

    /** The relative disagreement in the user's units, where other variables are the large ones. */
    private double disagreementForUser() {
        double[] scales = sharing.scales();
        double size = FLOOR * sharedLength() / Vectors.largest(scales);
        double largest = 0;
        for (int agent = 0; agent < estimates.size(); agent++) {
            int[] places = sharing.places().get(agent);
            for (int k = 0; k < places.length; k++) {
                size = Math.max(size, Math.abs(solution[places[k]]) / scales[places[k]]);
                largest =
                        Math.max(largest, Math.abs(estimates.get(agent)[k] - solution[places[k]]) / scales[places[k]]);
            }
        }
        return largest / size;
    }

    /** ‖g‖ / ‖x‖ in the user's units. */
    double ratioForUser() {
        List<double[]> scales = sharing.places().stream()
                .map(places -> Vectors.select(sharing.scales(), places))
                .toList();
        double forces = 0;
        double lengths = 0;
        for (int agent = 0; agent < scales.size(); agent++) {
            for (int k = 0; k < scales.get(agent).length; k++) {
                double force = (Math.abs(gradients.get(agent)[k]) + FLOOR * figures.slope()) * scales.get(agent)[k];
                double length = (Math.abs(estimates.get(agent)[k]) + FLOOR * figures.size()) / scales.get(agent)[k];
                forces += force * force;
                lengths += length * length;
            }
        }
        return Math.sqrt(forces / lengths);
    }

    /** ‖g‖ / ‖x‖, which is the penalty at which a move and the force that it causes are alike. */
    double ratio() {
        return (gradientSize + FLOOR * figures.slope()) / (estimateSize + FLOOR * figures.size());
    }

    /** What the error of the shared variables is relative to. */
    double sharedLength() {
        // One huge variable of an agent's own must not excuse a disagreement.
        double neighbours = Math.min(figures.size(), sharing.magnitudes().longest());
        return Math.max(
                Vectors.largest(solution),
                FLOOR * Math.max(neighbours, Math.min(1, sharing.magnitudes().length())));
    }

    double length() {
        return Math.max(figures.size(), FLOOR * Math.min(1, sharing.magnitudes().length()));
    }

    double force() {
        return Math.max(
                Math.max(largestGradient, figures.slope()),
                FLOOR * Math.min(1, sharing.magnitudes().slope()));
    }

    /** The force that the costs alone explain. */
    double costForce() {
        return Math.max(figures.slope(), sharing.magnitudes().slope());
    }

    double objectiveSize() {
        double usual =
                Math.min(1, sharing.magnitudes().length() * sharing.magnitudes().slope());
        return Math.max(Math.abs(figures.objective()), FLOOR * Math.max(figures.terms(), usual));
    }

    /** ‖x − z‖²_G for each shared variable, which is below μ near the central path. */
    double residual() {
        return figures.residual() / sharing.size();
    }
}
