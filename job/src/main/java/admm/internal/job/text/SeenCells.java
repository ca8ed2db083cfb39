package admm.internal.job.text;

/**
 * Remembers a code for the cells that one cursor has passed, by their bytes. A category repeats a few words, and making
 * a string of each cell was half the work of reading it.
 */
public final class SeenCells {
    public static final int UNSEEN = 0;

    /** Several for each level of a large category. A cell takes the place of an earlier one with its hash. */
    private static final int PLACE_BITS = 10;

    private final Cells cells;
    private final int[] starts = new int[1 << PLACE_BITS];
    private final int[] ends = new int[starts.length];
    private final int[] codes = new int[starts.length];

    public SeenCells(Cells cells) {
        this.cells = cells;
    }

    /** For the cursor's last cell. */
    public int code() {
        int place = place();
        byte[] bytes = cells.bytes();
        int start = cells.writtenStart();
        int length = cells.writtenEnd() - start;
        // On words this short, Arrays.equals spends more on its checks than on the bytes.
        boolean same = ends[place] - starts[place] == length;
        for (int i = 0, earlier = starts[place]; same && i < length; i++) {
            same = bytes[earlier + i] == bytes[start + i];
        }
        return same ? codes[place] : UNSEEN;
    }

    public void remember(int code) {
        int place = place();
        starts[place] = cells.writtenStart();
        ends[place] = cells.writtenEnd();
        codes[place] = code;
    }

    private int place() {
        byte[] bytes = cells.bytes();
        int hash = 0;
        for (int i = cells.writtenStart(), end = cells.writtenEnd(); i < end; i++) {
            hash = 31 * hash + bytes[i];
        }
        // Fibonacci hashing spreads words that differ in their last letter.
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - PLACE_BITS);
    }
}
