package admm.internal.job.text;

import admm.internal.job.DataSource;
import java.util.Arrays;

/**
 * Consecutive ranges of a file's lines, each with arrays of its own. They are cut where the agents' blocks will be if
 * every line is a usable row, and then those arrays are the agents' own and nothing is copied.
 */
public record Segments(int[] starts) {
    public static Segments of(int lines, int count) {
        DataSource.InBlocks blocks = new DataSource.InBlocks(Math.max(1, Math.min(count, lines)));
        int[] starts = new int[blocks.agents() + 1];
        for (int segment = 0; segment < starts.length; segment++) {
            starts[segment] = blocks.start(segment, lines);
        }
        return new Segments(starts);
    }

    public int count() {
        return starts.length - 1;
    }

    public int lines() {
        return starts[count()];
    }

    public int length(int segment) {
        return starts[segment + 1] - starts[segment];
    }

    public int holding(int line) {
        int place = Arrays.binarySearch(starts, line);
        return place >= 0 ? place : -place - 2;
    }
}
