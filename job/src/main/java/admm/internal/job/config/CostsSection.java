package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.prox.ConvexCost;
import admm.internal.job.BuiltInCosts;
import admm.internal.job.CostSpec;
import admm.internal.job.ProblemSpec;
import com.typesafe.config.ConfigObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Reads a list of costs, or draws them from a template. */
final class CostsSection {
    private static final List<String> TEMPLATE_KEYS = List.of("type", "agents", "seed");

    private final List<CostSpec> costs = new ArrayList<>();
    private int dimension;

    private CostsSection() {}

    static ProblemSpec.Explicit read(Setting section, OptionalInt networkNodes, Digest digest) {
        CostsSection reader = new CostsSection();
        if (section.isObject()) {
            reader.template(section, networkNodes);
        } else {
            List<Setting> entries = section.items();
            if (entries.size() < 2 || entries.size() > Limits.MAX_AGENTS) {
                throw section.mustBe(
                        "a list with a cost for each of 2 to " + Limits.MAX_AGENTS + " agents, or a template");
            }
            Random unused = new Random(0);
            for (Setting entry : entries) {
                reader.add(entry, 1, parameters(entry, false), unused);
            }
        }
        digest.add(reader.costs.size()).add(shared(section));
        return new ProblemSpec.Explicit(List.copyOf(reader.costs));
    }

    /** The section without the paths of private files, which may differ from node to node. */
    private static Object shared(Setting section) {
        return section.value() instanceof ConfigObject cost
                ? cost.withoutKey(CostSpec.Plugin.PRIVATE).unwrapped()
                : section.items().stream().map(CostsSection::shared).toList();
    }

    private void template(Setting template, OptionalInt networkNodes) {
        Parameter.Entries parameters = parameters(template, true);
        int agents = template.has("agents") || networkNodes.isEmpty()
                ? template.require("agents", "20").whole(2, Limits.MAX_AGENTS)
                : networkNodes.getAsInt();
        if (agents * parameters.size() > Limits.MAX_HESSIAN_ENTRIES) {
            throw template.error("the costs of " + agents + " agents would hold " + agents * parameters.size()
                    + " numbers, and the limit is " + Limits.MAX_HESSIAN_ENTRIES + ". Use fewer agents.");
        }
        long seed = template.has("seed") ? template.child("seed").seed() : 1;
        // Random's sequence is fixed by its specification, but starts alike for nearby seeds unless they are scrambled.
        add(template, agents, parameters, new Random(new SplittableRandom(seed).nextLong()));
    }

    private static Parameter.Entries parameters(Setting cost, boolean template) {
        List<String> reserved = template ? TEMPLATE_KEYS : List.of("type");
        List<String> own = BuiltInCosts.keys(cost.require("type", "quadratic").name());
        if (!own.isEmpty()) {
            cost.allowing(Stream.concat(reserved.stream(), own.stream()).toList());
        }
        return Parameter.entries(
                cost,
                cost.names().stream().filter(name -> !reserved.contains(name)).toList(),
                template);
    }

    private void add(Setting cost, int agents, Parameter.Entries parameters, Random random) {
        String type = cost.child("type").name();
        String pluginPlace = BuiltInCosts.keys(type).isEmpty() ? cost.place() + ": " + cost.key() : null;
        for (int n = 0; n < agents; n++) {
            Map<String, Object> drawn = parameters.draw(random);
            try {
                costs.add(
                        pluginPlace != null
                                ? new CostSpec.Plugin(type, drawn, pluginPlace, costs.size() + 1)
                                : builtIn(type, drawn));
            } catch (BadInputException e) {
                throw cost.error("in the costs, agent " + (costs.size() + 1) + ": " + e.getMessage() + ".");
            }
        }
    }

    private CostSpec builtIn(String type, Map<String, Object> parameters) {
        ConvexCost cost = BuiltInCosts.make(type, parameters);
        if (dimension != 0 && cost.dimension() != dimension) {
            throw new BadInputException(
                    "the cost has " + cost.dimension() + " unknowns, but those before it have " + dimension);
        }
        dimension = cost.dimension();
        if ((costs.size() + 1L) * dimension * dimension > Limits.MAX_HESSIAN_ENTRIES) {
            throw new BadInputException("the Hessians up to here pass the limit of " + Limits.MAX_HESSIAN_ENTRIES
                    + " numbers. Use fewer agents or unknowns");
        }
        return new CostSpec.BuiltIn(cost);
    }
}
