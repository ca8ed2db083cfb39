package admm.internal.core.rate.search;

import admm.internal.core.linalg.GoldenSection;
import admm.internal.core.rate.theorem.Modes;
import admm.internal.core.rate.theorem.Spectrum;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The search for ρ and θ. It remembers its best trial, so that it has a result even when it is cut short. */
final class Search {
    /** The first step in ln ρ from the rule of thumb, which is often off by about half. */
    private static final double STRIDE = 0.4;
    /** In ln ρ. The best ρ of a similar problem is nearer than the rule of thumb. */
    private static final double WARM_STRIDE = 0.2;
    /** How often the search starts again after it has learned of modes that its sketches missed. */
    private static final int MAX_RESTARTS = 2;
    /** In ln ρ, and narrower than a valley of α. */
    private static final double SCAN_STEP = 0.1;
    /** How far the scan reaches, in such steps. Each costs a sketch. */
    private static final int SCAN_POINTS = 16;

    private final Supplier<Modes> modes;
    private final OptionalDouble relaxation;
    private Tuning best;
    private double least = 1;

    Search(Supplier<Modes> modes, OptionalDouble relaxation, Tuning start) {
        this.modes = modes;
        this.relaxation = relaxation;
        best = start;
    }

    Tuning best() {
        return best;
    }

    /** Searches for θ alone. */
    Tuning atItsRho() {
        return checked(() -> trial(best.rho()));
    }

    /** With {@code scan}, it also looks for a deeper valley nearby: agents of unequal curvature can make several. */
    Tuning overRho(boolean warm, boolean scan) {
        return checked(() -> {
            GoldenSection.descend(around(), 0, warm ? WARM_STRIDE : STRIDE, modes.get()::resolution);
            if (scan) {
                scan();
            }
        });
    }

    private Tuning checked(Runnable search) {
        search.run();
        for (int restart = 0;
                restart < MAX_RESTARTS && modes.get().findsMissedModes(best.rho(), best.relaxation(), least);
                restart++) {
            least = 1;
            search.run();
        }
        return best;
    }

    private void scan() {
        DoubleUnaryOperator alpha = around();
        double[] values = IntStream.rangeClosed(-SCAN_POINTS, SCAN_POINTS)
                .mapToDouble(point -> alpha.applyAsDouble(point * SCAN_STEP))
                .toArray();
        for (int i = 1; i < values.length - 1; i++) {
            if (i != SCAN_POINTS && values[i] < values[i - 1] && values[i] < values[i + 1]) {
                GoldenSection.descend(alpha, (i - SCAN_POINTS) * SCAN_STEP, SCAN_STEP, modes.get()::resolution);
            }
        }
    }

    /** α at the best θ, as a function of ln ρ measured from the best ρ so far. */
    private DoubleUnaryOperator around() {
        double centre = best.rho();
        return log -> trial(centre * StrictMath.exp(log));
    }

    private double trial(double rho) {
        Spectrum spectrum = modes.get().sketch(rho);
        double theta = relaxation.orElseGet(spectrum::bestRelaxation);
        double alpha = spectrum.alpha(theta);
        if (alpha < least) {
            least = alpha;
            best = new Tuning(rho, theta, null);
        }
        return alpha;
    }
}
