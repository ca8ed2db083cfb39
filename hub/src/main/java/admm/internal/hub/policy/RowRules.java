package admm.internal.hub.policy;

import admm.internal.job.service.SitePolicy;
import admm.internal.job.table.SiteRows;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.RareValueException;
import admm.internal.models.schema.RowMinimums;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.SiteDesign;

/** The rules that follow from the rows which a model would use. */
public record RowRules(SitePolicy policy) {
    /**
     * A row of this leverage is fitted exactly by some combination of the columns, whose sums are then that row's own.
     * Rows that merely lie far out stay well below it.
     */
    private static final double SINGLED_OUT = 1 - 1e-4;

    public static Refusal tooFewRows() {
        return new Refusal(Refusal.Rule.MIN_ROWS, "the model has too few usable rows there");
    }

    /** {@code sites} is the number that take part. */
    public void require(SiteRows rows, ModelSpec model, int sites) {
        SiteData data = rows.data();
        if (data.rows() < policy.minRows()) {
            throw tooFewRows();
        }
        if (rows.leftOut().stream().anyMatch(count -> count > 0 && Math.min(count, data.rows()) < policy.minCell())) {
            throw tooSmall("the job's subset, weights or cut() leave too few rows on one side");
        }
        try {
            new RowMinimums(0, policy.minCell()).require("", data, model);
        } catch (RareValueException rare) {
            throw tooSmall(rare.finding());
        }
        SiteDesign design = SiteDesign.of(data, model);
        requireShare(design.leastUnknowns(sites), data.rows());
        if (policy.minCell() > 1 && design.largestLeverage() > SINGLED_OUT) {
            throw tooSmall("the model's columns, alone or together, set too few rows apart from all others");
        }
    }

    private static Refusal tooSmall(String finding) {
        return new Refusal(Refusal.Rule.MIN_CELL, finding);
    }

    /** Is asked again once the sites have agreed, as the others may bring further levels. */
    public void requireShare(long unknowns, int rows) {
        if ((double) unknowns / rows > policy.maxParameterShare()) {
            throw new Refusal(Refusal.Rule.MAX_PARAMETER_SHARE, "the model has too many unknowns for its rows");
        }
    }
}
