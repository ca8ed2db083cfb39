package admm.internal.job.libsvm;

import admm.internal.core.BadInputException;
import admm.internal.job.DataFile;
import admm.internal.job.text.Decimal;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.Sample;
import admm.internal.job.text.Segments;
import admm.internal.models.design.Features;
import admm.internal.models.family.Family;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Shares;
import admm.internal.models.schema.SiteData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of a LIBSVM file, which stay sparse. */
public final class LibsvmFile {
    private final Path file;
    private final Family family;
    private final LibsvmBlock[] blocks;
    /** The number of rows before each block, and then of all rows. */
    private final int[] rowsBefore;

    public LibsvmFile(DataFile source, Family family) {
        file = source.path();
        this.family = family;
        Sample sample = Sample.of(source);
        RecordBlocks cut = RecordBlocks.of(source, sample, sample.from(), RecordBlocks.UNQUOTED);
        int firstLine = sample.lineAt(sample.from());
        LibsvmBlock[] parsed = new LibsvmBlock[cut.size()];
        cut.parse((block, bytes) -> parsed[block.index()] =
                new LibsvmBlock(source.path(), family, bytes, block, firstLine + block.firstLine(), sample.newline()));
        blocks = Arrays.stream(parsed).filter(block -> block.rows() > 0).toArray(LibsvmBlock[]::new);
        rowsBefore = new int[blocks.length + 1];
        for (int b = 0; b < blocks.length; b++) {
            rowsBefore[b + 1] = rowsBefore[b] + blocks[b].rows();
        }
        if (rows() == 0) {
            throw new BadInputException(file + " has no rows.");
        }
    }

    public int rows() {
        return rowsBefore[blocks.length];
    }

    /** The rows from one place up to another. Their indices start at 1, unless they themselves use 0. */
    public SiteData site(int from, int to, String target, Dropped dropped) {
        Segments segments = new Segments(rowsBefore);
        double[] targets = new double[to - from];
        int[] rowStart = new int[targets.length + 1];
        for (int i = 0; i < targets.length; i++) {
            int b = segments.holding(from + i);
            targets[i] = blocks[b].target(from + i - rowsBefore[b]);
            rowStart[i + 1] = rowStart[i] + blocks[b].entries(from + i - rowsBefore[b]);
            if (rowStart[i + 1] < 0) {
                throw new BadInputException(file + " gives one agent over 2 billion entries. Use more agents.");
            }
        }
        int[] indices = new int[rowStart[targets.length]];
        double[] values = new double[indices.length];
        for (int i = 0; i < targets.length; i++) {
            int b = segments.holding(from + i);
            blocks[b].copy(from + i - rowsBefore[b], indices, values, rowStart[i]);
        }
        int first = 1;
        int last = 0;
        for (int index : indices) {
            first = Math.min(first, index);
            last = Math.max(last, index);
        }
        for (int at = 0; at < indices.length; at++) {
            indices[at] -= first;
        }
        return new SiteData(
                List.of(),
                new SiteData.Indexed(first, new Features.Sparse(last + 1 - first, rowStart, indices, values)),
                family.hasClasses() ? classes(target, targets) : new Column.Numbers(target, targets),
                null,
                null,
                dropped);
    }

    private Column classes(String name, double[] targets) {
        Map<Double, Integer> places = new LinkedHashMap<>();
        int[] codes = new int[targets.length];
        Arrays.setAll(codes, i -> places.computeIfAbsent(targets[i], unused -> places.size()));
        Column.Labels labels = new Column.Labels(
                name, places.keySet().stream().map(Decimal::shown).toList(), codes);
        Shares.requireClassesOrShares(file, labels);
        return labels;
    }
}
