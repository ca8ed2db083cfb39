package admm.internal.monitor;

import admm.internal.protocol.event.RoundRecord;
import java.util.ArrayList;
import java.util.List;

/**
 * A run's rounds, thinned to a bounded number. Rounds fall into buckets whose width doubles as the run grows, and a bucket
 * keeps those with its least and its greatest step, so that an oscillation keeps its envelope and a spike survives.
 */
final class Curve {
    static final int MAX_POINTS = 4_000;

    private List<RoundRecord> points = new ArrayList<>();
    private int width = 1;

    void add(RoundRecord round) {
        points.add(round);
        if (points.size() > MAX_POINTS) {
            thin();
            while (points.size() > MAX_POINTS * 3 / 4) {
                width *= 2;
                thin();
            }
        }
    }

    /** Drops the rounds after the given one. */
    void cutBackTo(int round) {
        while (!points.isEmpty() && points.get(points.size() - 1).round() > round) {
            points.remove(points.size() - 1);
        }
    }

    List<RoundRecord> points() {
        return List.copyOf(points);
    }

    /** The first and the last round always stay. */
    private void thin() {
        int last = points.size() - 1;
        List<RoundRecord> kept = new ArrayList<>(MAX_POINTS + 1);
        kept.add(points.get(0));
        int at = 1;
        while (at < last) {
            int bucket = points.get(at).round() / width;
            int least = at;
            int greatest = at;
            for (; at < last && points.get(at).round() / width == bucket; at++) {
                least = points.get(at).step() < points.get(least).step() ? at : least;
                greatest = points.get(at).step() > points.get(greatest).step() ? at : greatest;
            }
            kept.add(points.get(Math.min(least, greatest)));
            if (least != greatest) {
                kept.add(points.get(Math.max(least, greatest)));
            }
        }
        kept.add(points.get(last));
        points = kept;
    }
}
