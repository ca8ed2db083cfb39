package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** A logistic target that holds each row's share of successes, and no classes. */
public final class Shares {
    private Shares() {}

    /** A number from 0 to 1, or a percentage up to 100%; NaN for any other label. */
    static double valueOf(String label) {
        boolean percent = label.endsWith("%");
        String number = percent ? Names.fold(label).replace("%", "").replace(',', '.') : label;
        double share = Levels.isNumber(number)
                ? new BigDecimal(number).movePointLeft(percent ? 2 : 0).doubleValue()
                : Double.NaN;
        return share >= 0 && share <= 1 ? share : Double.NaN;
    }

    static boolean isFraction(String label) {
        double share = valueOf(label);
        return share > 0 && share < 1;
    }

    /** Whether all labels are shares, and not all of them 0 or 1. */
    public static boolean are(Collection<String> labels) {
        return labels.stream().noneMatch(label -> Double.isNaN(valueOf(label)))
                && labels.stream().anyMatch(Shares::isFraction);
    }

    /** The first label that is no share, or else the first of all. */
    public static String firstOther(List<String> labels) {
        return labels.stream()
                .filter(label -> Double.isNaN(valueOf(label)))
                .findFirst()
                .orElse(labels.get(0));
    }

    /** A site's target as numbers if it holds shares, unless the job names its classes. Otherwise as it is. */
    static Column read(Column target, ModelSpec model) {
        if (!(target instanceof Column.Labels text)
                || model.family().hasManyClasses()
                || model.namesClasses()
                || !are(text.labels())) {
            return target;
        }
        double[] ofLabel = text.labels().stream().mapToDouble(Shares::valueOf).toArray();
        return new Column.Numbers(
                text.name(),
                Arrays.stream(text.codes()).mapToDouble(code -> ofLabel[code]).toArray());
    }

    public static void requireClassesOrShares(Path file, Column.Labels target) {
        if (target.labels().size() > Levels.MAX_UNDECLARED && !are(target.labels())) {
            throw new BadInputException("The target " + Names.quote(target.name()) + " in " + file + " has over "
                    + Levels.MAX_UNDECLARED + " different values, such as "
                    + Names.quote(firstOther(target.labels()))
                    + ", but the logistic loss is for classes, or for shares from 0 to 1.\nTurn percentages or counts of"
                    + " successes into shares, with the trials in model.weight. Otherwise correct the value, or choose"
                    + " another target or model.loss.");
        }
    }
}
