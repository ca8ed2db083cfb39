package admm.internal.models.family;

/** ½ (η − y)². */
public record LeastSquares() implements Family {
    @Override
    public String name() {
        return "least-squares";
    }

    @Override
    public double value(double eta, double target) {
        return (eta - target) * (eta - target) / 2;
    }

    @Override
    public double slope(double eta, double target) {
        return eta - target;
    }

    @Override
    public double curvature(double eta, double target) {
        return 1;
    }

    @Override
    public boolean hasConstantCurvature() {
        return true;
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ESTIMATED;
    }
}
