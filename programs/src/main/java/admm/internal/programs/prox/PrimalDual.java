package admm.internal.programs.prox;

import admm.internal.core.linalg.Vectors;

/**
 * A point of an interior-point method, or a direction from one.
 *
 * @param y by row, the multiplier of an equality; 0 for any other
 * @param slacks by inequality, as are their multipliers {@code duals}
 */
public record PrimalDual(double[] u, double[] y, double[] slacks, double[] duals) {
    static PrimalDual zero(WorkingProgram program) {
        int inequalities = program.inequalities().size();
        return new PrimalDual(
                new double[program.size()],
                new double[program.rows()],
                new double[inequalities],
                new double[inequalities]);
    }

    PrimalDual plus(double length, PrimalDual direction) {
        return new PrimalDual(
                along(u, length, direction.u),
                along(y, length, direction.y),
                along(slacks, length, direction.slacks),
                along(duals, length, direction.duals));
    }

    private static double[] along(double[] from, double length, double[] direction) {
        double[] to = from.clone();
        Vectors.addScaled(to, length, direction);
        return to;
    }

    /** How far the direction can be followed until a slack or a multiplier is zero. */
    double room(PrimalDual direction) {
        double room = Double.POSITIVE_INFINITY;
        for (int i = 0; i < slacks.length; i++) {
            room = direction.slacks[i] < 0 ? Math.min(room, -slacks[i] / direction.slacks[i]) : room;
            room = direction.duals[i] < 0 ? Math.min(room, -duals[i] / direction.duals[i]) : room;
        }
        return room;
    }

    double meanProduct() {
        return slacks.length == 0 ? 0 : Vectors.dot(slacks, duals) / slacks.length;
    }

    /** The multipliers of the variables' ranges, followed by those of the rows: positive where a lower side holds. */
    public double[] multipliers(WorkingProgram program) {
        double[] multipliers = new double[u.length + y.length];
        System.arraycopy(y, 0, multipliers, u.length, y.length);
        for (int i = 0; i < duals.length; i++) {
            WorkingProgram.Inequality side = program.inequalities().get(i);
            multipliers[side.item()] += side.sign() * duals[i];
        }
        return multipliers;
    }
}
