package admm.api;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Random programs whose optimum is known without a solver. A point and its multipliers are drawn first, and the costs are
 * then made to meet the pooled program's optimality conditions there.
 */
final class PlantedPrograms {
    enum Kind {
        PLAIN,
        LINEAR,
        DEGENERATE,
        BADLY_SCALED,
        NO_INTERIOR,
        REPEATED_EQUALITIES,
        INFEASIBLE,
        UNBOUNDED
    }

    record Row(String name, Map<String, Double> entries, double lower, double upper, double price) {}

    private static final int OWN = 6;

    final List<Program> programs = new ArrayList<>();
    final List<List<Row>> rows = new ArrayList<>();
    final Map<String, Double> point = new HashMap<>();
    double optimum;
    /** The sum of the magnitudes of the optimum's terms. */
    double size;

    private final Kind kind;
    private final Random random;
    private final Map<String, Double> units = new HashMap<>();

    /** Agents stand in a chain. Each shares two variables with each neighbour, and one with all. */
    PlantedPrograms(Kind kind, long seed) {
        this.kind = kind;
        this.random = new Random(new SplittableRandom(seed).nextLong());
        int agents = 2 + random.nextInt(4);
        Map<String, Double> handedOn = new HashMap<>();
        for (int agent = 0; agent < agents; agent++) {
            addProgram(agent, agent == agents - 1, handedOn);
        }
    }

    private void addProgram(int agent, boolean isLast, Map<String, Double> handedOn) {
        List<String> shared = new ArrayList<>(List.of("all"));
        for (int link = Math.max(0, agent - 1); link <= (isLast ? agent - 1 : agent); link++) {
            shared.addAll(List.of("left" + link, "right" + link));
        }
        List<String> names = new ArrayList<>(shared);
        IntStream.range(0, OWN).forEach(k -> names.add("own" + agent + "_" + k));
        for (String name : names) {
            units.computeIfAbsent(name, unused -> scale());
            point.computeIfAbsent(name, unused -> 3 * random.nextGaussian() * units.get(name));
        }
        List<Row> own = rowsOf(agent, names);
        rows.add(own);

        ProgramDraft draft = Program.named("a" + agent);
        for (String name : names) {
            double unit = units.get(name);
            double x = point.get(name);
            boolean atBound = !shared.contains(name) && random.nextInt(3) == 0;
            double gradient = atBound ? multiplier() / unit : 0;
            for (Row row : own) {
                gradient += row.price() * row.entries().getOrDefault(name, 0.0);
            }
            if (shared.contains(name)) {
                // The holders' pulls on a shared variable cancel.
                boolean isLastHolder = name.equals("all") ? isLast : handedOn.containsKey(name);
                double pull = isLastHolder ? -handedOn.get(name) : random.nextGaussian() / unit;
                handedOn.merge(name, pull, Double::sum);
                gradient += pull;
            }
            double curvature = kind == Kind.PLAIN || (kind != Kind.LINEAR && random.nextBoolean())
                    ? (0.1 + random.nextDouble()) / unit / unit
                    : 0;
            double cost = gradient - curvature * x;
            draft.variable(
                            name,
                            atBound ? x : x - unit * (1 + 9 * random.nextDouble()),
                            x + unit * (1 + 9 * random.nextDouble()))
                    .cost(name, cost)
                    .product(name, name, curvature / 2);
            optimum += cost * x + curvature * x * x / 2;
            size += Math.abs(cost * x) + curvature * x * x / 2;
        }
        own.forEach(row -> draft.row(row.name(), row.entries(), row.lower(), row.upper()));
        if (kind == Kind.UNBOUNDED && (agent == 0 || isLast)) {
            // Each alone is bounded: the first gains what the last pays only half of.
            draft.variable("ray", 0, POSITIVE_INFINITY).cost("ray", isLast ? 0.5 : -1);
        }
        programs.add(draft.minimise());
    }

    private List<Row> rowsOf(int agent, List<String> names) {
        List<Row> own = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            double scale = scale();
            Map<String, Double> entries = new HashMap<>();
            for (int entry = 0; entry < 4; entry++) {
                String name = names.get(random.nextInt(names.size()));
                entries.put(name, scale * random.nextGaussian() / units.get(name));
            }
            double value = valueAt(entries, point);
            own.add(
                    switch (k) {
                        case 0 -> new Row("equal", entries, value, value, random.nextGaussian() / scale);
                        case 1 -> new Row("above", entries, value, POSITIVE_INFINITY, multiplier() / scale);
                        case 2 -> new Row("below", entries, NEGATIVE_INFINITY, value, -multiplier() / scale);
                        default ->
                            new Row(
                                    "slack" + k,
                                    entries,
                                    value - scale * (1 + random.nextDouble()),
                                    POSITIVE_INFINITY,
                                    0);
                    });
        }
        if (kind == Kind.NO_INTERIOR) {
            Row above = own.get(1);
            own.add(new Row("opposite", above.entries(), NEGATIVE_INFINITY, above.lower(), 0));
        }
        if (agent < 2 && (kind == Kind.REPEATED_EQUALITIES || kind == Kind.NO_INTERIOR || kind == Kind.INFEASIBLE)) {
            Map<String, Double> entries = Map.of("left0", 1.0, "right0", -2.0);
            double value = valueAt(entries, point);
            double gap = kind == Kind.INFEASIBLE ? 1e-2 : 0;
            own.add(
                    kind == Kind.REPEATED_EQUALITIES
                            ? new Row("common", entries, value, value, 0)
                            : agent == 0
                                    ? new Row("common", entries, value, POSITIVE_INFINITY, 0)
                                    : new Row("common", entries, NEGATIVE_INFINITY, value - gap, 0));
        }
        return own;
    }

    private double multiplier() {
        return kind == Kind.DEGENERATE && random.nextBoolean() ? 0 : 0.2 + random.nextDouble();
    }

    private double scale() {
        return kind == Kind.BADLY_SCALED ? Math.pow(10, 6 * random.nextDouble() - 3) : 1;
    }

    static double valueAt(Map<String, Double> entries, Map<String, Double> values) {
        return new TreeMap<>(entries)
                .entrySet().stream()
                        .mapToDouble(entry -> entry.getValue() * values.get(entry.getKey()))
                        .sum();
    }
}
