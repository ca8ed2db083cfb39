package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.cost.Cost;
import admm.internal.core.data.ModelSpec;
import admm.internal.core.data.Schema;
import admm.internal.core.data.SiteData;
import admm.internal.core.data.SiteProfile;
import admm.internal.core.fit.ModelCost;
import admm.internal.core.solver.Formulation;
import admm.internal.protocol.ToCoordinator.Introduction;

/** What an agent holds and never sends: a cost, or rows from which it makes one. */
public sealed interface Holding {
    Introduction introduce(int agent);

    Cost cost(Formulation formulation, String name, int agents);

    /** {@code digest} changes with a cost that the job file does not spell out. */
    record OwnCost(Cost cost, String digest) implements Holding {
        @Override
        public Introduction introduce(int agent) {
            return new Introduction(agent, null, digest, cost.dimension(), cost.knowledge());
        }

        @Override
        public Cost cost(Formulation formulation, String name, int agents) {
            return cost;
        }
    }

    record OwnRows(SiteData rows, ModelSpec model) implements Holding {
        @Override
        public Introduction introduce(int agent) {
            return new Introduction(agent, SiteProfile.of(rows, model), rows.digest(), 0, Cost.Knowledge.HESSIAN);
        }

        @Override
        public Cost cost(Formulation formulation, String name, int agents) {
            Schema schema = requireNonNull(formulation.schema());
            return ModelCost.of(schema.encode(rows, name), schema.objective(), formulation.scaling(), agents);
        }
    }
}
