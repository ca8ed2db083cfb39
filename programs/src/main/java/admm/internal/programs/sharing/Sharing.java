package admm.internal.programs.sharing;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.prox.Magnitudes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The shared variables, in the order in which the files first have them.
 *
 * @param scales by variable, a power of two by which the user's value is multiplied
 * @param clusters the members of each
 * @param clusterOf by variable
 * @param places by agent, its variables: cluster by cluster, and rising within each. Its vectors have this order.
 * @param magnitudes of all programs, in working units
 */
public record Sharing(
        List<String> names,
        double[] scales,
        int[][] clusters,
        int[] clusterOf,
        List<int[]> places,
        Magnitudes magnitudes) {
    /** With {@code peers}, the variables that the same agents hold form a cluster. Otherwise all form one. */
    public static Sharing of(List<SharedPart> agents, boolean peers) {
        Map<String, Integer> placeOf = new LinkedHashMap<>();
        List<List<Integer>> holders = new ArrayList<>();
        List<int[]> asTold = new ArrayList<>();
        for (int agent = 0; agent < agents.size(); agent++) {
            int[] own = agents.get(agent).names().stream()
                    .mapToInt(name -> placeOf.computeIfAbsent(name, unused -> placeOf.size()))
                    .toArray();
            while (holders.size() < placeOf.size()) {
                holders.add(new ArrayList<>());
            }
            for (int place : own) {
                holders.get(place).add(agent);
            }
            asTold.add(own);
        }
        List<Integer> everyone = IntStream.range(0, agents.size()).boxed().toList();
        Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
        int[] clusterOf = holders.stream()
                .mapToInt(members -> peers ? numbers.computeIfAbsent(members, unused -> numbers.size()) : 0)
                .toArray();
        List<int[]> places = asTold.stream()
                .map(own -> Arrays.stream(own)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingInt(place -> clusterOf[place])
                                .thenComparingInt(place -> place))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
        int[][] clusters = (peers ? numbers.keySet() : List.of(everyone))
                .stream()
                        .map(members ->
                                members.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new);

        double[] offsets = new double[agents.size()];
        double[] logScales = alignScales(agents, asTold, holders.size(), offsets);
        return new Sharing(
                List.copyOf(placeOf.keySet()),
                Arrays.stream(logScales)
                        .map(log -> Scaling.scaleFor(StrictMath.exp(log)))
                        .toArray(),
                clusters,
                clusterOf,
                places,
                Magnitudes.pooled(everyone.stream()
                        .map(agent -> agents.get(agent).magnitudes().stretched(StrictMath.exp(-offsets[agent])))
                        .toList()));
    }

    /** Each agent's scales hold only up to a factor. This finds those factors' logarithms, and the scales that all fit best. */
    private static double[] alignScales(List<SharedPart> agents, List<int[]> places, int size, double[] offsets) {
        double[] logScales = new double[size];
        for (int pass = 0; pass < SharedPart.PASSES; pass++) {
            double[] sums = new double[size];
            double[] weights = new double[size];
            for (int agent = 0; agent < agents.size(); agent++) {
                SharedPart part = agents.get(agent);
                for (int k = 0; k < part.entries().length; k++) {
                    sums[places.get(agent)[k]] += part.entries()[k] * (part.logScales()[k] - offsets[agent]);
                    weights[places.get(agent)[k]] += part.entries()[k];
                }
            }
            Arrays.setAll(logScales, place -> sums[place] / Math.max(1, weights[place]));
            for (int agent = 0; agent < agents.size(); agent++) {
                double[] entries = Arrays.stream(agents.get(agent).entries())
                        .asDoubleStream()
                        .toArray();
                double[] misfit =
                        Vectors.minus(agents.get(agent).logScales(), Vectors.select(logScales, places.get(agent)));
                offsets[agent] = Vectors.dot(entries, misfit)
                        / Math.max(1, Arrays.stream(entries).sum());
            }
        }
        return logScales;
    }

    public int size() {
        return names.size();
    }

    /** The geometric mean of the scales. */
    public double usualScale() {
        return StrictMath.exp(
                Arrays.stream(scales).map(StrictMath::log).average().orElseThrow());
    }

    /** By variable, the sum of what its holders have. */
    public double[] sum(List<double[]> byAgent) {
        double[] sum = new double[size()];
        for (int agent = 0; agent < places.size(); agent++) {
            Vectors.addAt(sum, places.get(agent), byAgent.get(agent));
        }
        return sum;
    }

    public double[] mean(List<double[]> byAgent) {
        double[] sum = sum(byAgent);
        int[] holders = new int[size()];
        places.forEach(own -> Arrays.stream(own).forEach(place -> holders[place]++));
        Arrays.setAll(sum, place -> sum[place] / holders[place]);
        return sum;
    }

    /** One for each of the agent's clusters, from a start for all variables and the agent's own multipliers. */
    public List<Block> blocksOf(int agent, double[] start, double[] multipliers) {
        int[] own = places.get(agent);
        List<Block> blocks = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= own.length; to++) {
            int cluster = clusterOf[own[from]];
            if (to == own.length || clusterOf[own[to]] != cluster) {
                int[] part = Arrays.copyOfRange(own, from, to);
                blocks.add(new Block(
                        cluster,
                        clusters[cluster],
                        Arrays.stream(part).mapToObj(names::get).toList(),
                        part,
                        Vectors.select(scales, part),
                        Vectors.select(start, part),
                        Arrays.copyOfRange(multipliers, from, to)));
                from = to;
            }
        }
        return blocks;
    }

    /** Refuses a pattern that shares nothing, as the job would silently be another. */
    public void requireMatches(List<String> patterns) {
        for (String pattern : patterns) {
            if (names.stream().noneMatch(NameDigests.glob(pattern).asMatchPredicate())) {
                throw new BadInputException(
                        "programs.shared has " + Names.quote(pattern)
                                + ", which matches no variable that two files use.\nCorrect it, or take it out. Only * and ? are special in it.");
            }
        }
    }

    /** A warning if names such as x1 are shared, which a writer gives to variables that have none. */
    public Optional<String> madeUpNames() {
        List<String> madeUp = names.stream()
                .filter(Pattern.compile("(?i)(_*(x|c|v|var|col)_?|_)[(\\[]?\\d+[)\\]]?")
                        .asMatchPredicate())
                .toList();
        return madeUp.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The files share names that their writer may have made up: " + Names.list(madeUp)
                                + ". Variables of one name are one variable. List those that are meant to be in programs.shared; the others are then each agent's own.");
    }
}
