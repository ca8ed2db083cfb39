package admm.bench;

import admm.api.Problem;
import admm.api.Program;
import admm.api.ProgramDraft;
import admm.api.Result;
import admm.api.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Drives a platoon by predictive control, once from the last step's solution and once from nothing. Prints a line per turn. */
public final class Control {
    private static final int CARS = 8;
    private static final int HORIZON = 12;
    private static final int STEPS = 50;
    private static final double FREE = Double.POSITIVE_INFINITY;

    private record Drive(double seconds, int rounds, double objective) {}

    private Control() {}

    public static void main(String[] arguments) {
        try (Solver solver = Solver.open()) {
            for (int turn = -1; turn < Integer.parseInt(arguments[0]); turn++) {
                Drive warm = drive(solver, true);
                Drive cold = drive(solver, false);
                if (Math.abs(warm.objective() / cold.objective() - 1) > 1e-4) {
                    throw new IllegalStateException("the drives differ: " + warm + " and " + cold);
                }
                if (turn >= 0) {
                    System.out.println(String.format(
                            Locale.ROOT,
                            "{\"warm_seconds\": %f, \"warm_rounds\": %d, \"cold_seconds\": %f, \"cold_rounds\": %d}",
                            warm.seconds(),
                            warm.rounds(),
                            cold.seconds(),
                            cold.rounds()));
                }
            }
        }
    }

    /** Positions are measured from where the first car is at each step. */
    private static Drive drive(Solver solver, boolean isWarm) {
        List<Program> cars =
                new ArrayList<>(IntStream.range(0, CARS).mapToObj(Control::car).toList());
        long start = System.nanoTime();
        int rounds = 0;
        double objective = 0;
        Result last = null;
        for (int step = 0; step < STEPS; step++) {
            Problem problem = Problem.ofPrograms(cars);
            Result result = solver.solve(isWarm && last != null ? problem.startingFrom(last) : problem);
            rounds += result.rounds();
            objective += result.objective();
            double origin = valueOf(result, 0, "position");
            for (int car = 0; car < CARS; car++) {
                double gust = 0.3 * Math.sin(0.7 * step + car);
                cars.set(
                        car,
                        cars.get(car)
                                .withRightHandSide("move_1", valueOf(result, car, "position") - origin)
                                .withRightHandSide("accelerate_1", valueOf(result, car, "speed") + gust));
            }
            last = result;
        }
        return new Drive((System.nanoTime() - start) / 1e9, rounds, objective);
    }

    private static double valueOf(Result result, int car, String kind) {
        return result.variables("car" + car).getOrDefault(name(kind, car, 1), Double.NaN);
    }

    private static String name(String kind, int car, int time) {
        return kind + "_" + car + "_" + time;
    }

    /** The cars behind would like to go faster, so they close up. */
    private static Program car(int car) {
        double wish = 20 + 0.3 * car;
        ProgramDraft draft = Program.named("car" + car);
        for (int time = 1; time <= HORIZON; time++) {
            String position = name("position", car, time);
            String speed = name("speed", car, time);
            String push = name("push", car, time);
            draft.variable(position).variable(speed).variable(push, -4, 2);
            draft.product(speed, speed, 1)
                    .cost(speed, -2 * wish)
                    .constant(wish * wish)
                    .product(push, push, 4);
            Map<String, Double> accelerate = new HashMap<>(Map.of(speed, 1.0, push, -1.0));
            Map<String, Double> move = new HashMap<>(Map.of(position, 1.0, speed, -1.0, push, 0.5));
            if (time > 1) {
                accelerate.put(name("speed", car, time - 1), -1.0);
                move.put(name("position", car, time - 1), -1.0);
            }
            double firstSpeed = time == 1 ? 18 + 1.5 * Math.cos(1.7 * car) : 0;
            double firstPosition = time == 1 ? -13.0 * car : 0;
            draft.row("accelerate_" + time, accelerate, firstSpeed, firstSpeed)
                    .row("move_" + time, move, firstPosition, firstPosition);
            if (car > 0) {
                String ahead = name("position", car - 1, time);
                draft.variable(ahead).row("gap_" + time, Map.of(ahead, 1.0, position, -1.0), 10, FREE);
            }
        }
        return draft.minimise();
    }
}
