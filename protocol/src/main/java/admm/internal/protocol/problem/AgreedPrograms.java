package admm.internal.protocol.problem;

import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.tuning.Uniqueness;
import admm.internal.programs.sharing.NameDigests;
import admm.internal.programs.sharing.SharedPart;
import admm.internal.programs.sharing.Sharing;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Programs that share some of their variables. Those are the unknowns, and an agent's estimate has only its own.
 *
 * @param parts by agent
 */
public record AgreedPrograms(
        Formulation formulation, Sharing sharing, List<SharedPart> parts, boolean peers, List<String> warnings)
        implements AgreedProblem {
    /** {@code patterns} are the job's, of the names that may be shared. */
    public record Kind(List<String> patterns, boolean peers) implements ProblemKind {
        @Override
        public List<Inquiry> inquiries(ClusterNetwork network, List<Profile> first) {
            List<NameDigests> names = first.stream()
                    .map(profile -> ((Profile.OfProgram) profile).names())
                    .toList();
            return NameDigests.shared(network.names(), names).stream()
                    .<Inquiry>map(Inquiry.SharedNames::new)
                    .toList();
        }

        @Override
        public AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
            List<Profile.OfSharedPart> answers =
                    profiles.stream().map(Profile.OfSharedPart.class::cast).toList();
            List<SharedPart> parts =
                    answers.stream().map(Profile.OfSharedPart::part).toList();
            Sharing sharing = Sharing.of(parts, peers);
            sharing.requireMatches(patterns);
            List<String> warnings = Stream.of(
                            patterns.isEmpty() ? sharing.madeUpNames() : Optional.<String>empty(),
                            NameDigests.nearMiss(
                                    network.names(),
                                    answers.stream()
                                            .map(Profile.OfSharedPart::names)
                                            .toList()))
                    .flatMap(Optional::stream)
                    .toList();
            Formulation formulation = new Formulation(
                    options.method(),
                    options.metricUpTo(Metric.FULL, ""),
                    new Scaling(false, new double[sharing.size()], sharing.scales()),
                    null,
                    Detail.GRADIENT,
                    new Formulation.Traits(false, true, false, 0));
            return new AgreedPrograms(formulation, sharing, parts, peers, warnings);
        }
    }

    public boolean maximises() {
        return parts.get(0).maximises();
    }

    @Override
    public List<String> names() {
        return sharing.names();
    }

    @Override
    public ClusterNetwork network(ClusterNetwork ofJob) {
        return peers ? ClusterNetwork.of(ofJob.names(), sharing.clusters()) : ofJob;
    }

    /** Variables match by name, and one that is new starts at zero. */
    @Override
    public double[] origin(Start start) {
        double[] origin = new double[sharing.size()];
        if (start instanceof Start.Warm warm) {
            int[] earlier = placesIn(warm);
            if (Arrays.stream(earlier).allMatch(place -> place < 0)) {
                throw warm.noNameInCommon();
            }
            Arrays.setAll(
                    origin, place -> earlier[place] < 0 ? 0 : warm.values()[earlier[place]] * sharing.scales()[place]);
        }
        return origin;
    }

    /**
     * An agent's first multipliers. An earlier run has them in the order of its own variables, so they are taken only if
     * the agent has as many as it had. Wrong ones would cost rounds but not the answer, as their sum goes to zero by itself.
     */
    public double[] firstMultipliers(int agent, Start start) {
        int[] own = placesOf(agent);
        double[] multipliers = new double[own.length];
        if (start instanceof Start.Warm warm && warm.dual().multipliers().size() == parts.size()) {
            double[][] rows = warm.dual().multipliers().get(agent);
            if (rows.length == 1 && rows[0].length == own.length) {
                int[] order = byRank(own, warm.names().equals(names()) ? place -> place : rankIn(warm));
                IntStream.range(0, own.length)
                        .forEach(rank -> multipliers[order[rank]] = rows[0][rank] / sharing.scales()[own[order[rank]]]);
            }
        }
        return multipliers;
    }

    @Override
    public List<double[][]> multipliersForUser(List<double[][]> reported) {
        return IntStream.range(0, reported.size())
                .mapToObj(agent -> {
                    int[] own = placesOf(agent);
                    return new double[][] {
                        Arrays.stream(byRank(own, place -> place))
                                .mapToDouble(k -> reported.get(agent)[0][k] * sharing.scales()[own[k]])
                                .toArray()
                    };
                })
                .toList();
    }

    /** The indices into {@code places}, by the rising rank of what is there. */
    private static int[] byRank(int[] places, IntUnaryOperator rank) {
        return IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> rank.applyAsInt(places[k])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private IntUnaryOperator rankIn(Start.Warm warm) {
        int[] earlier = placesIn(warm);
        return place -> earlier[place];
    }

    /** By shared variable, its place in an earlier run, or −1. */
    private int[] placesIn(Start.Warm warm) {
        Map<String, Integer> earlier = new HashMap<>();
        IntStream.range(0, warm.names().size())
                .forEach(place -> earlier.put(warm.names().get(place), place));
        return names().stream().mapToInt(name -> earlier.getOrDefault(name, -1)).toArray();
    }

    @Override
    public double[] solution(List<double[]> estimates) {
        return sharing.mean(estimates);
    }

    @Override
    public int[] placesOf(int agent) {
        return sharing.places().get(agent);
    }

    @Override
    public double[] estimateForUser(int agent, double[] estimate) {
        int[] own = placesOf(agent);
        return IntStream.range(0, own.length)
                .mapToDouble(k -> estimate[k] / sharing.scales()[own[k]])
                .toArray();
    }

    @Override
    public double[] multiplierForUser(int agent, double[] row) {
        int[] own = placesOf(agent);
        return IntStream.range(0, own.length)
                .mapToDouble(k -> row[k] * sharing.scales()[own[k]])
                .toArray();
    }

    @Override
    public int clusterOf(int row, int place, int[] own) {
        return sharing.clusterOf()[place];
    }

    @Override
    public boolean hasLocalResults() {
        return true;
    }

    /** A linear program may have many minimizers, and any one will do. */
    @Override
    public Uniqueness uniqueness() {
        return (hessian, free) -> "The minimizer is one of several.";
    }

    @Override
    public String size() {
        int own = parts.stream()
                .mapToInt(part -> part.variables() - part.names().size())
                .sum();
        return Words.count(sharing.size(), "shared variable") + ", " + own + " of their own, "
                + Words.count(parts.stream().mapToInt(SharedPart::rows).sum(), "row");
    }

    @Override
    public List<String> description() {
        return List.of(
                (maximises() ? "Maximise" : "Minimise") + " the sum of the programs' objectives",
                "Shared: " + Names.list(names()));
    }

    @Override
    public String meaning() {
        return names() + " " + Arrays.hashCode(sharing.scales());
    }
}
