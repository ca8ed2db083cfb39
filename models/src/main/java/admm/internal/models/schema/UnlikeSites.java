package admm.internal.models.schema;

import admm.internal.core.Names;
import admm.internal.core.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the sites at which a column seems to be in another unit or coding. Each is held against the typical site, which is
 * the median by rows, so that the odd ones do not move the yardstick.
 */
final class UnlikeSites {
    /** In the typical site's deviations. Patients seldom differ so much between sites, and pounds against kilograms do. */
    private static final double FAR_MEAN = 2;

    /** In standard errors, and in the sites' median distances from the typical one. Chance alone seldom gets so far. */
    private static final double BEYOND_CHANCE = 5;

    /** A ratio of deviations. Skewed columns reach a few times by chance, and most pairs of units are 10 or more apart. */
    private static final double FAR_SPREAD = 6;

    /** Fewer rows say little of a ratio of deviations, or of which levels a site uses. */
    private static final int ENOUGH_ROWS = 20;

    /** In fewer rows, a deviation is no yardstick, and any count or score may happen to have just two values. */
    private static final int LEAST_ROWS = 10;

    /** Of a variance that is worked out in two ways. */
    private static final double ROUNDING = 1e-9;

    private static final String ADVICE = " Check that all sites use the same unit and codes.";

    private record Site(String agent, int rows, SiteProfile.Summary column) {
        /** The lesser of two neighbouring whole numbers, such as 1 and 2, if the moments are those of a column of them. */
        OptionalDouble lowerCode() {
            double lower = Math.floor(column.mean());
            double share = column.mean() - lower;
            return rows >= LEAST_ROWS
                            && share > 0
                            && Math.abs(column.spread() * column.spread() - share * (1 - share)) <= ROUNDING * share
                    ? OptionalDouble.of(lower)
                    : OptionalDouble.empty();
        }

        Set<String> levels() {
            return column.labels().stream()
                    .map(label -> BinaryOutcome.meaning(label, false))
                    .collect(Collectors.toSet());
        }

        String shown() {
            if (!column.labels().isEmpty()) {
                return "the levels " + String.join(" and ", Levels.sorted(column.labels()));
            }
            return lowerCode().isPresent()
                    ? Words.format(
                            "the values %.0f and %.0f",
                            lowerCode().getAsDouble(), lowerCode().getAsDouble() + 1)
                    : Words.format("mean %.4g and deviation %.3g", column.mean(), column.spread());
        }
    }

    private final List<Site> sites;
    private final long rows;

    private UnlikeSites(List<Site> sites) {
        this.sites = sites;
        this.rows = sites.stream().mapToLong(Site::rows).sum();
    }

    /** The lists go by agent. */
    static Optional<String> warning(List<String> agents, List<SiteProfile> profiles, List<SiteProfile.Summary> column) {
        UnlikeSites all = new UnlikeSites(IntStream.range(0, agents.size())
                .mapToObj(n -> new Site(agents.get(n), profiles.get(n).rows(), column.get(n)))
                .toList());
        return column.get(0).labels().isEmpty() ? all.ofNumbers() : all.ofCategory();
    }

    private Optional<String> ofNumbers() {
        Site typical = median(site -> site.column().mean());
        ToDoubleFunction<Site> distance =
                site -> Math.abs(site.column().mean() - typical.column().mean());
        Site yardstick = median(site -> site.column().spread());
        double spread = yardstick.column().spread();
        // Without a spread, the column describes the sites themselves, as a hospital's size does.
        if (spread == 0 || yardstick.rows() < LEAST_ROWS) {
            return Optional.empty();
        }
        double usualDistance = distance.applyAsDouble(median(distance));
        return finding(typical, site -> {
            if (site.lowerCode().isPresent() && typical.lowerCode().isPresent()) {
                return !site.lowerCode().equals(typical.lowerCode());
            }
            double error = spread * Math.sqrt(1.0 / site.rows() + 1.0 / typical.rows());
            double far = Math.max(FAR_MEAN * spread, BEYOND_CHANCE * Math.max(error, usualDistance));
            double ratio = site.column().spread() / spread;
            return distance.applyAsDouble(site) > far
                    || (site.rows() >= ENOUGH_ROWS && ratio > 0 && Math.max(ratio, 1 / ratio) > FAR_SPREAD);
        });
    }

    /** Only where every site has at most two levels, since sites often differ in which of many they have. */
    private Optional<String> ofCategory() {
        Site typical = sites.stream().max(Comparator.comparingInt(Site::rows)).orElseThrow();
        if (typical.levels().size() != 2
                || sites.stream().anyMatch(site -> site.levels().size() > 2)) {
            return Optional.empty();
        }
        return finding(
                typical,
                site -> site.rows() >= ENOUGH_ROWS
                        && site.levels().size() == 2
                        && !site.levels().equals(typical.levels()));
    }

    private Optional<String> finding(Site typical, Predicate<Site> isUnlike) {
        List<Site> unlike = sites.stream().filter(isUnlike).toList();
        if (unlike.isEmpty()) {
            return Optional.empty();
        }
        Site first = unlike.get(0);
        Site other = unlike.contains(typical) ? median(site -> site.column().spread()) : typical;
        List<String> more = unlike.stream().skip(1).map(Site::agent).toList();
        return Optional.of("Column " + Names.quote(typical.column().name()) + " has " + first.shown() + " at agent "
                + first.agent() + ", but " + other.shown() + " at agent " + other.agent() + "."
                + (more.isEmpty() ? "" : " It also stands out at " + Names.list(more) + ".") + ADVICE);
    }

    private Site median(ToDoubleFunction<Site> figure) {
        Site[] sorted = sites.toArray(new Site[0]);
        Arrays.sort(sorted, Comparator.comparingDouble(figure));
        long left = (rows + 1) / 2;
        for (Site site : sorted) {
            left -= site.rows();
            if (left <= 0) {
                return site;
            }
        }
        throw new IllegalStateException("there is no site");
    }
}
