package admm.internal.models.study;

import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Each site's own estimates.
 *
 * @param names of the coefficients
 * @param slopes the places of those that multiply a column and are no site effect
 * @param fits by site
 */
public record SiteFits(List<String> names, List<Integer> slopes, List<String> sites, List<OwnFit> fits)
        implements StudyTable {
    /** Cochran's Q, with the weights 1 / variance, of the sites that have an estimate. */
    public record Heterogeneity(double q, int degrees) {
        /** The share of the estimates' variance that chance does not explain. */
        public double iSquared() {
            return q > degrees ? 1 - degrees / q : 0;
        }

        public double pValue() {
            return ChiSquared.upperTail(q, degrees);
        }
    }

    /** Empty unless two or more sites have an estimate. */
    public Optional<Heterogeneity> heterogeneity(int coefficient) {
        List<OwnFit.Estimate> known = fits.stream()
                .map(fit -> fit.of(coefficient))
                .filter(OwnFit.Estimate::isKnown)
                .toList();
        if (known.size() < 2) {
            return Optional.empty();
        }
        ToDoubleFunction<OwnFit.Estimate> weight = each -> 1 / (each.stdError() * each.stdError());
        double mean = known.stream()
                        .mapToDouble(each -> weight.applyAsDouble(each) * each.value())
                        .sum()
                / known.stream().mapToDouble(weight).sum();
        double q = known.stream()
                .mapToDouble(each -> weight.applyAsDouble(each) * (each.value() - mean) * (each.value() - mean))
                .sum();
        return Optional.of(new Heterogeneity(q, known.size() - 1));
    }

    @Override
    public List<String> warnings() {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (int site = 0; site < sites.size(); site++) {
            String reason = fits.get(site).withheld();
            if (reason != null) {
                byReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(sites.get(site));
            }
        }
        return byReason.entrySet().stream()
                .map(each -> "There are no estimates of its own from agent " + Names.list(each.getValue()) + ": "
                        + each.getKey() + ". Its rows still count in the pooled fit.")
                .toList();
    }
}
