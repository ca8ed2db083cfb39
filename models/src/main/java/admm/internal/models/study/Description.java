package admm.internal.models.study;

import admm.internal.core.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Table 1: the rows of a model, by site and pooled. */
public record Description(List<String> sites, List<Line> lines) implements StudyTable {
    /**
     * One row of the table.
     *
     * @param column null for a line about whole rows
     * @param level null unless the line counts one
     * @param cells by site, and then for all sites
     */
    public record Line(
            Kind kind, @Nullable String column, @Nullable String level, List<Cell> cells) {
        /** As a paper would head it. */
        public String title() {
            return switch (kind) {
                case ROWS -> "Rows used";
                case DROPPED -> "Rows dropped";
                case WEIGHT -> "Sum of weights";
                case EXPOSURE -> "Total exposure";
                case EVENTS -> "Events" + (level == null ? "" : " (" + column + " = " + level + ")");
                case MEAN -> column + ", mean (SD)";
                case LEVEL -> column + " = " + level;
                case MISSING -> column + ", missing";
            };
        }

        /** The cells as a paper would print them. All means get the places that the least deviation needs. */
        public List<String> texts() {
            int places = placesFor(cells.stream()
                    .mapToDouble(cell -> cell instanceof Mean mean ? mean.deviation() : 0)
                    .filter(deviation -> deviation > 0)
                    .min()
                    .orElse(1));
            return cells.stream()
                    .map(cell -> {
                        if (cell instanceof Mean mean) {
                            return shown(mean.mean(), places) + " (" + shown(mean.deviation(), places) + ")";
                        }
                        return cell instanceof Part part
                                ? sum(part.count()) + " (" + shown(100 * part.share(), 1) + "%)"
                                : sum(((Total) cell).total());
                    })
                    .toList();
        }
    }

    public enum Kind {
        ROWS,
        DROPPED,
        WEIGHT,
        EXPOSURE,
        EVENTS,
        MEAN,
        LEVEL,
        MISSING
    }

    public sealed interface Cell {}

    /** A number of rows, or a sum over them. */
    public record Total(double total) implements Cell {}

    public record Part(double count, double whole) implements Cell {
        public double share() {
            return count / whole;
        }
    }

    /** The deviation has the divisor n − 1, and is NaN for one row. */
    public record Mean(double mean, double deviation) implements Cell {}

    private static String sum(double total) {
        return shown(total, total == Math.rint(total) ? 0 : placesFor(total));
    }

    /** Enough for two digits, and a tenth for anything under a hundred. */
    private static int placesFor(double scale) {
        int exponent = (int) Math.floor(Math.log10(Math.abs(scale)));
        return exponent >= 2 ? 0 : Math.max(1, 1 - exponent);
    }

    private static String shown(double value, int places) {
        return Double.isFinite(value) ? Words.format("%." + places + "f", value) : "-";
    }
}
