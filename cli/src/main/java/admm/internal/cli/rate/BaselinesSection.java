package admm.internal.cli.rate;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.Quadratic;
import admm.internal.core.rate.planning.Baselines;
import admm.internal.core.rate.theorem.ClosedForms;
import admm.internal.engine.records.Json;
import admm.internal.job.CostSpec;
import admm.internal.job.ProblemSpec;
import java.util.List;

/** The closed forms, the bound of Shi et al. and gossip, each where it applies. */
final class BaselinesSection {
    private final StudiedJob subject;
    private final TextTable table = new TextTable("Beside α", "Rate", "Rounds");
    private final Json json = new Json();
    private boolean empty = true;

    private BaselinesSection(StudiedJob subject) {
        this.subject = subject;
    }

    static Section of(StudiedJob subject) {
        return new BaselinesSection(subject).section();
    }

    private Section section() {
        List<Symmetric> hessians = subject.study().model().hessians();
        double rho = subject.own().rho();
        // These two hold for costs whose curvature is the same everywhere, not only at the minimizer.
        boolean quadratic = subject.job().problem() instanceof ProblemSpec.Explicit explicit
                && explicit.costs().stream()
                        .allMatch(spec -> spec instanceof CostSpec.BuiltIn given && given.cost() instanceof Quadratic);
        boolean averaging = quadratic && ClosedForms.equalCurvature(hessians).isPresent();
        Baselines baselines = new Baselines(subject.network());
        if (!subject.isTuned()) {
            ClosedForms.of(subject.network(), hessians, rho).ifPresent(this::addClosedForm);
            if (quadratic) {
                baselines.shi(hessians, rho).ifPresent(bound -> add("shi_bound", "Bound of Shi et al.", bound));
            }
        }
        if (averaging) {
            baselines.gossip().ifPresent(rate -> add("gossip", "Synchronous gossip, best constant weight", rate));
        }
        return new Section("baselines", json, empty ? "" : table.toString());
    }

    private void addClosedForm(ClosedForms.Value form) {
        add("closed_form", "Closed form, " + form.network(), form.alpha());
        add("closed_form_best", Words.format("Closed form at its best ρ = %.6g", form.bestRho()), form.bestAlpha())
                .put("rho", form.bestRho());
    }

    private Json add(String key, String name, double rate) {
        empty = false;
        table.row(name, Words.rate(rate), Words.format("%,d", subject.rounds(rate)));
        Json entry = new Json().put("rate", rate).put("rounds", subject.rounds(rate));
        json.put(key, entry);
        return entry;
    }
}
