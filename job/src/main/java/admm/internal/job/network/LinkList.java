package admm.internal.job.network;

import java.util.Arrays;
import java.util.BitSet;

/** Links as a file names them, in 8 bytes each, so that the limit on links is reached before a small heap's end. */
final class LinkList {
    private long[] pairs = new long[16];
    private int size;

    void add(int first, int second) {
        if (size == pairs.length) {
            pairs = Arrays.copyOf(pairs, size + size / 2);
        }
        pairs[size++] = pair(first, second);
    }

    int size() {
        return size;
    }

    int[] get(int place) {
        return new int[] {(int) (pairs[place] >> Integer.SIZE), (int) pairs[place]};
    }

    /** The places of the links that repeat no earlier one, in either direction. */
    BitSet firstMentions() {
        long[] sorted = new long[size];
        Arrays.setAll(sorted, this::undirected);
        Arrays.sort(sorted);
        BitSet seen = new BitSet(size);
        BitSet first = new BitSet(size);
        for (int place = 0; place < size; place++) {
            // Equal keys take the same path through the search, and so get the same rank.
            int rank = Arrays.binarySearch(sorted, undirected(place));
            first.set(place, !seen.get(rank));
            seen.set(rank);
        }
        return first;
    }

    private long undirected(int place) {
        return Math.min(pairs[place], Long.rotateLeft(pairs[place], Integer.SIZE));
    }

    private static long pair(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }
}
