package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Digests;
import admm.internal.job.DataFile;
import admm.internal.job.DataSource;
import admm.internal.job.ProblemSpec;
import admm.internal.job.text.Sample;
import admm.internal.job.text.TextFile;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One site's own file as a model reads it, with what the site's policy must know besides.
 *
 * @param lines the numbers in the file of the usable rows' lines, rising
 * @param leftOut the sizes of the groups of rows that the job itself leaves out, as opposed to those that lack a value
 */
public record SiteRows(DataFile file, SiteData data, int[] lines, List<Integer> leftOut, List<String> notes) {

    public static SiteRows read(String site, DataFile file, ModelSpec model) {
        DataSource source =
                new DataSource(List.of(file), DataSource.Format.CSV, new DataSource.PerFile(List.of(site)), List.of());
        List<String> notes = new ArrayList<>();
        SharedTable table = SharedTable.read(new ProblemSpec.Fit(source, model), 0, notes);
        RawTable raw = table.rows().source();
        Share share = table.shares().get(0);
        List<RawColumn> columns = raw.columns();
        IntPredicate complete = line -> columns.stream().allMatch(column -> column.hadValue(line));
        int[] outside = IntStream.range(0, raw.passedOver().length)
                .filter(line -> raw.passedOver()[line] == Dropped.Cause.OUTSIDE_SUBSET)
                .toArray();
        // The complete ones are those by which the same model without the subset would differ.
        List<Integer> leftOut = List.of(
                outside.length, (int) Arrays.stream(outside).filter(complete).count(), (int)
                        Arrays.stream(share.dropped()).filter(complete).count());
        int[] lines = Arrays.stream(share.usable())
                .map(line -> raw.firstLine() + line)
                .toArray();
        return new SiteRows(file, requireNonNull(table.sites(agent -> true).get(site)), lines, leftOut, notes);
    }

    /** A hash of each usable row's line, sorted. Line ends and quotes do not count. */
    public long[] fingerprints() {
        byte newline = Sample.of(file).newline();
        long[] hashes = new long[lines.length];
        byte[] buffer = new byte[1 << 16];
        int line = 1;
        int row = 0;
        try (InputStream in = TextFile.open(file)) {
            for (int size = in.read(buffer); size > 0; size = in.read(buffer)) {
                for (int at = 0; at < size && row < lines.length; at++) {
                    if (buffer[at] == newline) {
                        row += lines[row] == line++ ? 1 : 0;
                    } else if (lines[row] == line && buffer[at] != '\r' && buffer[at] != '"') {
                        hashes[row] = Digests.mixCell(hashes[row], buffer[at]);
                    }
                }
            }
        } catch (IOException failure) {
            throw TextFile.unreadable(file.path(), failure);
        }
        Arrays.sort(hashes);
        return hashes;
    }
}
