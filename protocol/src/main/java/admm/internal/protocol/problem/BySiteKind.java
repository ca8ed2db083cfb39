package admm.internal.protocol.problem;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.models.family.Family;
import admm.internal.models.schema.Schema;
import admm.internal.models.study.Describer;
import admm.internal.models.study.OwnFit;
import admm.internal.models.study.SiteFits;
import admm.internal.models.study.StudyTable;
import java.util.List;
import java.util.stream.IntStream;

/** A fit before which each site fits the agreed model to its own rows. */
record BySiteKind(FitKind fit) implements ProblemKind {
    @Override
    public List<Inquiry> inquiries(ClusterNetwork network, List<Profile> first) {
        return fit.inquiries(network, first);
    }

    @Override
    public AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        AgreedFit agreed = (AgreedFit) fit.agree(network, options, profiles);
        Schema schema = agreed.schema();
        if (!schema.objective().isPlain()) {
            throw lacksErrors("a penalised or bounded fit has none.\nRemove model.l1, l2, lower and upper");
        } else if (schema.objective().family().dispersion() == Family.Dispersion.UNDEFINED
                && !schema.inference().errors().isSandwich()) {
            throw lacksErrors("this loss has none of its own.\nSet model.std-errors = robust");
        } else if (agreed.formulation().detail() != Detail.HESSIAN) {
            throw lacksErrors("a fit that is too wide for K × K matrices has none.\nUse fewer columns");
        }
        return agreed;
    }

    private static BadInputException lacksErrors(String reasonAndWayOut) {
        return new BadInputException("The sites' own estimates are compared by their standard errors, and "
                + reasonAndWayOut + ", or do without --by-site and run.by-site.");
    }

    @Override
    public List<Inquiry> inquiriesForTables(ClusterNetwork network, AgreedProblem agreed) {
        return network.names().stream()
                .<Inquiry>map(name -> new Inquiry.FitAlone(((AgreedFit) agreed).schema(), name))
                .toList();
    }

    @Override
    public List<StudyTable> tables(
            ClusterNetwork network, AgreedProblem agreed, List<Profile> profiles, List<Profile> answers) {
        Schema schema = ((AgreedFit) agreed).schema();
        Scaling scaling = schema.scaling();
        int features = scaling.scales().length
                - (schema.siteEffects()
                        ? schema.design()
                                .terms()
                                .get(schema.design().terms().size() - 1)
                                .width()
                        : 0);
        List<Integer> slopes = IntStream.range(0, scaling.dimension())
                .filter(k -> scaling.featureAt(k) >= 0 && scaling.featureAt(k) < features)
                .boxed()
                .toList();
        List<OwnFit> fits = answers.stream()
                .map(answer -> ((Profile.OfOwnFit) answer).fit())
                .toList();
        return List.of(
                Describer.describe(fit.model(), schema, network.names(), AgreedFit.sites(profiles)),
                new SiteFits(agreed.names(), slopes, network.names(), fits));
    }
}
