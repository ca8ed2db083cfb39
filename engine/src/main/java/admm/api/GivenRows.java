package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.models.design.Groups;
import admm.internal.models.design.RowExtras;
import admm.internal.models.family.Family;
import admm.internal.models.family.Family.Target;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds an agent's {@link Rows} against what the model needs. */
record GivenRows(
        String agent,
        ModelSpec model,
        double[] target,
        double @Nullable [] weights,
        double @Nullable [] offsets,
        RowExtras extras) {
    SiteData asSite(List<Column> features) {
        Family family = model.family();
        String loss = "the " + family.name() + " loss";
        boolean timed = family.target() == Target.SURVIVAL;
        refuse(timed && extras.followUp() == null, "has no times, which " + loss + " needs. Call Rows.followedUntil");
        refuse(!timed && extras.followUp() != null, "has times, which are not for " + loss);
        refuse(family.target() != Target.BINARY && extras.trials() != null, "has trials, which are not for " + loss);
        refuse(offsets != null && family.refusedKeys().containsKey("offset"), "has offsets, which are not for " + loss);
        refuse(
                model.inference().clusterBy() != null && extras.clusters() == null,
                "has no clusters, as others do. Call Rows.clusteredBy");
        double[] trials = extras.trials();
        if (trials == null) {
            return new SiteData(features, null, outcome(family), weights, offsets, Dropped.NONE, extras, List.of());
        }
        refuseTarget(row -> target[row] < 0 || target[row] > trials[row], "it must be from 0 to the row's trials");
        double[] shares = new double[target.length];
        double[] factors = new double[target.length];
        Arrays.setAll(shares, row -> target[row] / trials[row]);
        Arrays.setAll(factors, row -> trials[row] * (weights == null ? 1 : weights[row]));
        return new SiteData(
                features,
                null,
                new Column.Numbers(model.target(), shares),
                factors,
                offsets,
                Dropped.NONE,
                extras,
                List.of());
    }

    private Column outcome(Family family) {
        family.targetRule().ifPresent(rule -> refuseTarget(row -> rule.refuses().test(target[row]), rule.reason()));
        if (family.hasManyClasses()) {
            refuseTarget(row -> target[row] != (int) target[row], "a class must be a whole number");
        } else if (family.target() != Target.NUMBER) {
            refuseTarget(row -> target[row] != 0 && target[row] != 1, "this loss needs 0 or 1");
        }
        if (!family.hasClasses()) {
            return new Column.Numbers(model.target(), target);
        }
        int[] classes = Arrays.stream(target).mapToInt(y -> (int) y).toArray();
        List<String> labels =
                Arrays.stream(classes).distinct().mapToObj(String::valueOf).toList();
        return new Column.Labels(model.target(), labels, Groups.codes(classes.length, row -> classes[row]));
    }

    private void refuseTarget(IntPredicate wrong, String reason) {
        IntStream.range(0, target.length).filter(wrong).findFirst().ifPresent(row -> {
            throw new BadInputException(
                    "Agent " + agent + ": target[" + row + "] is " + target[row] + ", but " + reason + ".");
        });
    }

    private void refuse(boolean wrong, String finding) {
        if (wrong) {
            throw new BadInputException("Agent " + agent + " " + finding + ".");
        }
    }
}
