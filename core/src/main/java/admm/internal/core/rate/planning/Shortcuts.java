package admm.internal.core.rate.planning;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.search.Analyzer;
import admm.internal.core.rate.search.Rates;
import admm.internal.core.rate.search.SlowMode;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.Linearization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds extra links that cut the rounds. A link speeds up a mode by about the squared difference of its two ends in
 * that mode, so the candidates join the slowest mode's two sides. Each is judged by its own α.
 */
public final class Shortcuts {
    /** Bands of agents, counted in from each side. The very ends are best for this mode, but not for the next. */
    private static final double[] BANDS = {0, 0.04, 0.1, 0.2, 0.35};
    /** Up to this N K, each link is chosen again once the others are in place. */
    private static final int SMALL = 400;
    /** Beyond this N K, only one finalist is tuned. */
    private static final int LARGE = 2000;
    /** The least gain in ln α, as a share, for which a last link is worth its place. */
    private static final double WORTHWHILE = 1e-3;
    /** Candidates are ranked at one ρ, which can misorder the best few, so this many are tuned. */
    private static final int FINALISTS = 2;

    private final Study study;
    private final Tuning before;
    private final long size;

    /** A link between two agents, and the settings and rate once it and all links before it are added. */
    public record Link(int first, int second, Tuning after) {}

    private Shortcuts(Study study, Tuning before) {
        this.study = study;
        this.before = before;
        size = (long) study.model().network().agents() * study.model().dimension();
    }

    /** Fewer than {@code count} if further links gain nothing. The rates are computed anew, at the offline budget. */
    public static List<Link> suggest(Study study, Tuning before, int count) {
        return new Shortcuts(study, before).suggest(count);
    }

    private List<Link> suggest(int count) {
        List<Link> links = new ArrayList<>();
        while (links.size() < count) {
            Optional<Link> next = bestAfter(
                    links,
                    links.isEmpty() ? before : links.get(links.size() - 1).after());
            if (next.isEmpty()) {
                break;
            }
            links.add(next.get());
        }
        for (int turn = 0; size <= SMALL && links.size() > 1 && turn < links.size(); turn++) {
            Tuning all = links.get(links.size() - 1).after();
            Link oldest = links.remove(0);
            links.add(bestAfter(links, trial(links, all))
                    .filter(other -> other.after().alphaOrOne() < all.alphaOrOne())
                    .orElse(new Link(oldest.first(), oldest.second(), all)));
        }
        return confirmed(links);
    }

    /** A link may gain nothing until the next is added, as a ring has two slowest modes. Only idle last links go. */
    private List<Link> confirmed(List<Link> links) {
        List<Link> confirmed = IntStream.range(0, links.size())
                .parallel()
                .mapToObj(i -> new Link(
                        links.get(i).first(),
                        links.get(i).second(),
                        with(links.subList(0, i + 1)).tune()))
                .toList();
        int kept = 0;
        double least = before.alphaOrOne();
        for (int i = 0; i < confirmed.size(); i++) {
            double alpha = confirmed.get(i).after().alphaOrOne();
            if (alpha < StrictMath.pow(least, 1 + WORTHWHILE)) {
                least = alpha;
                kept = i + 1;
            }
        }
        return confirmed.subList(0, kept);
    }

    private Optional<Link> bestAfter(List<Link> links, Tuning settings) {
        Linearization model = with(links).model();
        return SlowMode.of(model, settings).stream()
                .flatMap(mode -> finalists(links, candidates(model.network(), mode, settings), settings))
                .toList()
                .parallelStream()
                .map(link -> new Link(link.first(), link.second(), trial(plus(links, link), settings)))
                .min(Comparator.comparingDouble(link -> link.after().alphaOrOne()));
    }

    /** A link lowers the best ρ. Below that, α shows most plainly how well the network mixes, so one look is enough. */
    private Stream<Link> finalists(List<Link> links, List<Link> candidates, Tuning settings) {
        double rho = study.rho().orElse(settings.rho() / 2);
        double[] estimates = candidates.parallelStream()
                .mapToDouble(link -> new Analyzer(with(plus(links, link)).model(), Budget.ONLINE)
                        .estimate(rho, settings.relaxation()))
                .toArray();
        return Arrays.stream(SlowMode.ranked(estimates))
                .limit(size <= LARGE ? FINALISTS : 1)
                .mapToObj(candidates::get);
    }

    private static List<Link> plus(List<Link> links, Link link) {
        return Stream.concat(links.stream(), Stream.of(link)).toList();
    }

    private static List<Link> candidates(ClusterNetwork network, SlowMode mode, Tuning settings) {
        int[] highs = hubs(network, SlowMode.ranked(Vectors.scaled(-1, mode.sides())));
        return Arrays.stream(hubs(network, SlowMode.ranked(mode.sides())))
                .boxed()
                .flatMap(low -> Arrays.stream(highs)
                        .filter(high -> !shareACluster(network, low, high))
                        .mapToObj(high -> new Link(Math.min(low, high), Math.max(low, high), settings)))
                .distinct()
                .toList();
    }

    /** The best-connected agent of each band: a link to a leaf helps little beyond that leaf. */
    private static int[] hubs(ClusterNetwork network, int[] order) {
        return IntStream.range(1, BANDS.length)
                .map(band -> {
                    int from = Math.min(order.length - 1, Math.max(band - 1, (int) (BANDS[band - 1] * order.length)));
                    int to = Math.max(from + 1, (int) (BANDS[band] * order.length));
                    return Arrays.stream(order, from, to)
                            .reduce((best, next) -> network.degree(next) > network.degree(best) ? next : best)
                            .orElseThrow();
                })
                .distinct()
                .toArray();
    }

    private static boolean shareACluster(ClusterNetwork network, int first, int second) {
        return Arrays.stream(network.clustersOf(second))
                .anyMatch(cluster -> Arrays.binarySearch(network.clustersOf(first), cluster) >= 0);
    }

    private Tuning trial(List<Link> links, Tuning near) {
        Linearization model = with(links).model();
        Tuning quick = Rates.tune(model, study.rho(), study.relaxation(), Budget.ONLINE, near);
        return quick.rate() != null
                ? quick
                : new Tuning(
                        quick.rho(),
                        quick.relaxation(),
                        Rates.at(model, quick.rho(), quick.relaxation(), Budget.OFFLINE)
                                .orElse(null));
    }

    private Study with(List<Link> links) {
        return study.on(study.model()
                .network()
                .withClusters(links.stream()
                        .map(link -> new int[] {link.first(), link.second()})
                        .toList()));
    }
}
