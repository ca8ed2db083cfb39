package robots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.api.Network;
import admm.api.Problem;
import admm.api.Result;
import admm.api.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MeetingTest {
    @Test
    void theExampleMeetsWhereTheFirstTwoRangesCross() {
        // The robots' weighted mean, (3, 7), is out of reach. Two 3-4-5 triangles give the nearest point that is not.
        assertThat(Problem.ofJob(Path.of("meeting.conf")).solve().solution())
                .containsExactly(new double[] {3, 4}, within(1e-9));
    }

    @Test
    void randomFleetsMeetWhereGeometrySaysOrAreToldThatTheyCannot() {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
            Random random = new Random(seed);
            List<Robot> robots = Stream.generate(() -> new Robot(
                            random.doubles(2, 0, 10).toArray(), random.nextDouble(3, 8), random.nextDouble(0.1, 5)))
                    .limit(3 + seed % 4)
                    .toList();

            Result result = Problem.ofCosts(robots)
                    .on(seed % 2 == 0 ? Network.ring() : Network.centralized())
                    .solve();

            seen.add(result.status());
            candidates(robots).stream()
                    .filter(x ->
                            robots.stream().allMatch(robot -> distance(x, robot.position()) <= robot.range() + 1e-10))
                    .min(Comparator.comparingDouble(x ->
                            robots.stream().mapToDouble(robot -> robot.value(x)).sum()))
                    .ifPresentOrElse(
                            best -> assertThat(result.solution()).containsExactly(best, within(1e-8)),
                            () -> assertThat(result.message()).contains("no common point"));
        }
        assertThat(seen).containsExactlyInAnyOrder(Status.CONVERGED, Status.DIVERGED);
    }

    @Test
    void mapCoordinatesFarFromZeroDoNoHarm() {
        List<Robot> robots = List.of(
                new Robot(new double[] {500_000, 5_400_000}, 3, 1),
                new Robot(new double[] {500_010, 5_400_000}, 20, 1));

        assertThat(Problem.ofCosts(robots).solve().solution())
                .containsExactly(new double[] {500_003, 5_400_000}, within(1e-6));
    }

    /** In the plane the best point is the weighted mean, its projection on one circle, or a crossing of two. */
    private static List<double[]> candidates(List<Robot> robots) {
        double total = robots.stream().mapToDouble(Robot::effort).sum();
        double[] mean = new double[2];
        Arrays.setAll(
                mean,
                k -> robots.stream()
                                .mapToDouble(robot -> robot.effort() * robot.position()[k])
                                .sum()
                        / total);
        List<double[]> points = new ArrayList<>(List.of(mean));
        for (Robot robot : robots) {
            points.add(onCircle(robot, mean, 0));
            for (Robot other : robots) {
                double apart = distance(robot.position(), other.position());
                double cosine = (apart * apart + robot.range() * robot.range() - other.range() * other.range())
                        / (2 * apart * robot.range());
                if (Math.abs(cosine) <= 1) {
                    points.add(onCircle(robot, other.position(), Math.acos(cosine)));
                }
            }
        }
        return points;
    }

    private static double[] onCircle(Robot robot, double[] towards, double turn) {
        double[] from = robot.position();
        double angle = Math.atan2(towards[1] - from[1], towards[0] - from[0]) + turn;
        return new double[] {from[0] + robot.range() * Math.cos(angle), from[1] + robot.range() * Math.sin(angle)};
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
}
