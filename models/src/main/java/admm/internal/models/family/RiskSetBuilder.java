package admm.internal.models.family;

import static java.util.Objects.requireNonNull;

import admm.internal.models.design.FollowUp;
import admm.internal.models.design.Groups;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays out the unions and the events of {@link RiskSets}, one stratum after another. */
final class RiskSetBuilder {
    private static final int EMPTY = -1;

    final IntStream.Builder firsts = IntStream.builder();
    final IntStream.Builder seconds = IntStream.builder();
    final DoubleStream.Builder factors = DoubleStream.builder();
    final IntStream.Builder events = IntStream.builder();
    final IntStream.Builder drawnFrom = IntStream.builder();
    final DoubleStream.Builder drawFactors = DoubleStream.builder();
    final IntStream.Builder ties = IntStream.builder();

    private final Observations rows;
    private final FollowUp followUp;

    /** By row, the first and last of its stratum's event times that it lives through. */
    private final int[] firstTimes;

    private final int[] lastTimes;

    private int sets;
    private int eventCount;

    RiskSetBuilder(Observations rows) {
        this.rows = rows;
        this.followUp = requireNonNull(rows.extras().followUp()).withNearTimesTied();
        this.firstTimes = new int[rows.count()];
        this.lastTimes = new int[rows.count()];
        this.sets = rows.count();
        for (int[] stratum : followUp.byStratum()) {
            add(stratum);
        }
    }

    private boolean isEvent(int row) {
        return rows.target()[row] == 1;
    }

    private void add(int[] stratum) {
        double[] starts = followUp.starts();
        double[] stops = followUp.stops();
        int[] dying = Arrays.stream(stratum).filter(this::isEvent).toArray();
        double[] times = FollowUp.distinct(
                Arrays.stream(dying).mapToDouble(row -> stops[row]).toArray());
        for (int row : stratum) {
            firstTimes[row] = starts == null ? 0 : countUpTo(times, starts[row]);
            lastTimes[row] = countUpTo(times, stops[row]) - (isEvent(row) ? 2 : 1);
        }
        int[] survivors = new int[times.length];
        Arrays.fill(survivors, EMPTY);
        int[] living = select(stratum, row -> firstTimes[row] <= lastTimes[row]);
        cover(living, 0, 0, times.length, survivors);
        int[][] tied = Groups.of(dying, times.length, row -> lastTimes[row] + 1);
        for (int time = 0; time < times.length; time++) {
            addTie(tied[time], survivors[time]);
        }
    }

    private static int countUpTo(double[] times, double time) {
        int place = Arrays.binarySearch(times, time);
        return place >= 0 ? place + 1 : -place - 1;
    }

    private static int[] select(int[] rows, IntPredicate wanted) {
        return Arrays.stream(rows).filter(wanted).toArray();
    }

    /**
     * Adds rows to the survivors of the times that they live through, all within from and to. Those that live through the
     * pivot only grow in number towards it, from either side. The others lie on one side, as in an interval tree.
     */
    private void cover(int[] living, int from, int pivot, int to, int[] survivors) {
        if (living.length == 0) {
            return;
        }
        int[] across = select(living, row -> firstTimes[row] <= pivot && pivot <= lastTimes[row]);
        grow(Groups.of(across, to - pivot, row -> to - 1 - lastTimes[row]), to - pivot, to - 1, -1, survivors);
        grow(Groups.of(across, pivot + 1 - from, row -> firstTimes[row] - from), pivot - from, from, 1, survivors);
        cover(select(living, row -> lastTimes[row] < pivot), from, (from + pivot) / 2, pivot, survivors);
        cover(select(living, row -> firstTimes[row] > pivot), pivot + 1, (pivot + 1 + to) / 2, to, survivors);
    }

    private void grow(int[][] joining, int steps, int firstTime, int direction, int[] survivors) {
        int set = EMPTY;
        for (int step = 0; step < steps; step++) {
            int time = firstTime + step * direction;
            set = withRows(set, joining[step]);
            survivors[time] = set == EMPTY ? survivors[time] : union(survivors[time], set, 1);
        }
    }

    /** Efron: by the k-th of d tied events, each of them is still at risk with the chance 1 − k / d. */
    private void addTie(int[] tie, int survivors) {
        int dying = withRows(EMPTY, tie);
        ties.add(eventCount);
        eventCount += tie.length;
        for (int k = 0; k < tie.length; k++) {
            double left = 1 - (double) k / tie.length;
            events.add(tie[k]);
            drawnFrom.add(union(survivors, dying, left));
            drawFactors.add(survivors == EMPTY ? left : 1);
        }
    }

    private int withRows(int set, int[] more) {
        int grown = set;
        for (int row : more) {
            grown = union(grown, row, 1);
        }
        return grown;
    }

    private int union(int first, int second, double factor) {
        if (first == EMPTY) {
            return second;
        }
        firsts.add(first);
        seconds.add(second);
        factors.add(factor);
        return sets++;
    }
}
