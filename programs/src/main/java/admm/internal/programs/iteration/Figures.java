package admm.internal.programs.iteration;

import admm.internal.core.linalg.Vectors;
import admm.internal.programs.prox.PrimalDual;
import admm.internal.programs.prox.WorkingProgram;

/**
 * What an agent tells of its own variables and rows after a prox step: sums and largest magnitudes, which pool over agents.
 *
 * @param linear c'u, where the objective is constant + c'u + ½ u'Qu
 * @param quadratic u'Qu
 * @param terms Σ |c_j u_j| + u'Qu, against which the objective may be small
 * @param complementarity Σ |slack · multiplier|
 * @param residual ‖x − z‖²_G at the centre z of the step, which vanishes only where x and the multipliers are right
 * @param violation of its own constraints
 * @param stationarity the force on its own variables that no multiplier balances
 * @param slip what those two add to the duality gap
 * @param size of its variables
 * @param slope of its objective
 * @param limit the largest magnitude of a side of its ranges
 * @param isInexact whether the prox step fell short of its minimizer
 * @param hasMovedPenalty in this leg
 */
public record Figures(
        double objective,
        double linear,
        double quadratic,
        double terms,
        double complementarity,
        double residual,
        double slip,
        double violation,
        double stationarity,
        double size,
        double slope,
        double limit,
        boolean isInexact,
        boolean hasMovedPenalty) {
    public Figures plus(Figures other) {
        return new Figures(
                objective + other.objective,
                linear + other.linear,
                quadratic + other.quadratic,
                terms + other.terms,
                complementarity + other.complementarity,
                residual + other.residual,
                slip + other.slip,
                Math.max(violation, other.violation),
                Math.max(stationarity, other.stationarity),
                Math.max(size, other.size),
                Math.max(slope, other.slope),
                Math.max(limit, other.limit),
                isInexact || other.isInexact,
                hasMovedPenalty || other.hasMovedPenalty);
    }

    /** {@code gradient} is that of the agent's cost in its shared variables, and zero in the others. */
    static Figures of(
            WorkingProgram program,
            PrimalDual point,
            double[] gradient,
            double residual,
            boolean isInexact,
            boolean hasMovedPenalty) {
        double[] u = point.u();
        double[] curved = program.quadratic().times(u);
        double linear = Vectors.dot(program.linear(), u);
        double quadratic = Vectors.dot(curved, u);
        double[] unbalanced = program.gradient(u);
        Vectors.addScaled(unbalanced, -1, gradient);
        Vectors.addScaled(unbalanced, -1, program.force(point.multipliers(program)));
        double terms = quadratic;
        for (int j = 0; j < u.length; j++) {
            terms += Math.abs(program.linear()[j] * u[j]);
        }
        double slip = Vectors.dot(unbalanced, u);
        double[] values = program.values(u);
        double violation = 0;
        double limit = 0;
        for (int row = 0; row < program.rows(); row++) {
            double excess = program.isEquality(row) ? values[u.length + row] - program.equalTo()[row] : 0;
            violation = Math.max(violation, Math.abs(excess));
            limit = Math.max(limit, program.isEquality(row) ? Math.abs(program.equalTo()[row]) : 0);
            slip += excess * point.y()[row];
        }
        double complementarity = 0;
        for (int i = 0; i < point.duals().length; i++) {
            WorkingProgram.Inequality side = program.inequalities().get(i);
            double slack = side.sign() * (values[side.item()] - side.limit());
            violation = Math.max(violation, -slack);
            limit = Math.max(limit, Math.abs(side.limit()));
            complementarity += Math.abs(slack * point.duals()[i]);
        }
        return new Figures(
                program.constant() + linear + quadratic / 2,
                linear,
                quadratic,
                terms,
                complementarity,
                residual,
                Math.abs(slip),
                violation,
                Vectors.largest(unbalanced),
                Vectors.largest(u),
                Math.max(Vectors.largest(program.linear()), Vectors.largest(curved)),
                limit,
                isInexact,
                hasMovedPenalty);
    }
}
