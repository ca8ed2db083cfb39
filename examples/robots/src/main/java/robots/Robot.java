package robots;

import admm.api.ProxCost;

/** The cost of driving to x: (effort / 2) ‖x − position‖², where x must be within range of the position. */
record Robot(double[] position, double range, double effort) implements ProxCost {
    @Override
    public int dimension() {
        return position.length;
    }

    @Override
    public double value(double[] x) {
        return effort * squaredDistanceTo(x) / 2;
    }

    /** Both terms are round, so the minimizer lies on the way to the anchor, and the range only cuts that way short. */
    @Override
    public double[] prox(double[] anchor, double penalty) {
        double share = Math.min(penalty / (penalty + effort), range / Math.sqrt(squaredDistanceTo(anchor)));
        double[] x = new double[position.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = position[k] + share * (anchor[k] - position[k]);
        }
        return x;
    }

    private double squaredDistanceTo(double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += (x[k] - position[k]) * (x[k] - position[k]);
        }
        return sum;
    }
}
