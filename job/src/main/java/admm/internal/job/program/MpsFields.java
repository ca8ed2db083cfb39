package admm.internal.job.program;

import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.List;

/** The two ways to cut a line of MPS data into fields. Both leave out empty fields. */
enum MpsFields {
    FREE,
    FIXED;

    /** Where each of the six fixed fields starts and ends, from 0. */
    private static final int[][] COLUMNS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

    List<String> of(String line, List<String> words, Lines lines) {
        if (this == FREE) {
            return words;
        }
        List<String> fields = new ArrayList<>();
        int end = 0;
        for (int[] field : COLUMNS) {
            requireBlank(cut(line, end, field[0]), lines);
            String text = cut(line, field[0], field[1]);
            if (!text.isEmpty()) {
                fields.add(text);
            }
            end = field[1];
        }
        requireBlank(cut(line, end, line.length()), lines);
        return fields;
    }

    private static String cut(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .trim();
    }

    private static void requireBlank(String gap, Lines lines) {
        if (!gap.isEmpty()) {
            throw lines.error(
                    Names.quote(gap)
                            + " stands outside the fields. In a file with spaces in its names, they start in columns 2, 5, 15, 25, 40 and 50.");
        }
    }

    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || Names.isSpace(line.charAt(at))) {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }
}
