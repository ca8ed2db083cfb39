package admm.internal.models.schema;

import static admm.internal.core.Digests.mixCell;

import admm.internal.core.Names;
import admm.internal.models.design.Features;
import admm.internal.models.design.FollowUp;
import admm.internal.models.design.RowExtras;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One site's usable rows, before the sites have agreed on a design. They never leave the site.
 *
 * @param columns the features of a table, or the inputs of a formula
 * @param indexed the features of a LIBSVM file; null for a table
 * @param target labels for the logistic loss, else numbers
 * @param weights positive; null for all 1
 * @param offsets the log of an exposure included; null for all 0
 * @param dot the columns for which a formula's dot stands
 */
public record SiteData(
        List<Column> columns,
        @Nullable Indexed indexed,
        Column target,
        double @Nullable [] weights,
        double @Nullable [] offsets,
        Dropped dropped,
        RowExtras extras,
        List<String> dot) {
    public SiteData(
            List<Column> columns,
            @Nullable Indexed indexed,
            Column target,
            double @Nullable [] weights,
            double @Nullable [] offsets,
            Dropped dropped) {
        this(columns, indexed, target, weights, offsets, dropped, RowExtras.NONE, List.of());
    }

    /** Sparse rows whose feature j has the index {@code first + j} in the file. */
    public record Indexed(int first, Features.Sparse rows) {}

    public int rows() {
        return target.rows();
    }

    /** Changes when the rows do, and not with the file's dialect or the order of its columns. Not cryptographic. */
    public String digest() {
        long features = 0;
        for (Column column : columns) {
            features += mixCell(hash(column), Names.fold(column.name()).hashCode());
        }
        if (indexed != null) {
            Features.Sparse sparse = indexed.rows();
            features = hash(sparse.values());
            for (int index : sparse.indices()) {
                features = mixCell(features, (long) indexed.first() + index);
            }
            for (int start : sparse.rowStart()) {
                features = mixCell(features, start);
            }
        }
        long plain = mixCell(mixCell(mixCell(features, hash(target)), hash(weights)), hash(offsets));
        return HexFormat.of().toHexDigits(extras.equals(RowExtras.NONE) ? plain : mixCell(plain, hash(extras)));
    }

    private static long hash(RowExtras extras) {
        FollowUp times = extras.followUp();
        long hash = mixCell(hash(extras.trials()), Arrays.hashCode(extras.clusters()));
        return times == null
                ? hash
                : mixCell(
                        mixCell(mixCell(hash, hash(times.starts())), hash(times.stops())),
                        Arrays.hashCode(times.strata()));
    }

    private static long hash(Column column) {
        if (!(column instanceof Column.Labels text)) {
            return hash(((Column.Numbers) column).values());
        }
        long[] ofLabel = new long[text.labels().size()];
        for (int code = 0; code < ofLabel.length; code++) {
            String label = text.labels().get(code);
            for (char c : (Levels.isNumber(label) ? Levels.key(label) : label).toCharArray()) {
                ofLabel[code] = mixCell(ofLabel[code], c);
            }
        }
        long hash = 1;
        for (int code : text.codes()) {
            hash = mixCell(hash, ofLabel[code]);
        }
        return hash;
    }

    private static long hash(double @Nullable [] values) {
        if (values == null) {
            return 1;
        }
        // Each step waits for the one before it, so four chains run side by side.
        long a = 1, b = 2, c = 3, d = 4;
        int i = 0;
        for (; i + 3 < values.length; i += 4) {
            a = mixCell(a, Double.doubleToRawLongBits(values[i]));
            b = mixCell(b, Double.doubleToRawLongBits(values[i + 1]));
            c = mixCell(c, Double.doubleToRawLongBits(values[i + 2]));
            d = mixCell(d, Double.doubleToRawLongBits(values[i + 3]));
        }
        for (; i < values.length; i++) {
            a = mixCell(a, Double.doubleToRawLongBits(values[i]));
        }
        return mixCell(mixCell(mixCell(mixCell(1, a), b), c), d);
    }
}
