package admm.internal.models.study;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.family.Family;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Whether every site can be left out. No penalty holds an intercept, so a fit that never sees an outcome has no minimizer. */
public final class Folds {
    private Folds() {}

    public static void requireOutcomesAtTwoSites(Schema schema, List<String> agents, List<SiteProfile> sites) {
        Map<String, List<String>> holders = new TreeMap<>();
        for (int site = 0; site < sites.size(); site++) {
            for (String outcome : outcomes(schema, sites.get(site))) {
                holders.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(agents.get(site));
            }
        }
        holders.forEach((outcome, at) -> {
            if (at.size() == 1) {
                throw new BadInputException("model.l1 cannot be chosen by leaving out one site at a time: only agent "
                        + at.get(0) + " has " + outcome + ", so there is no fit without it.\nGive l1 as a number.");
            }
        });
    }

    /** Those that the site has, in words that follow "has". */
    private static Set<String> outcomes(Schema schema, SiteProfile site) {
        Family family = schema.objective().family();
        BinaryOutcome binary = schema.outcome();
        Set<String> found = new TreeSet<>();
        if (family.hasManyClasses()) {
            Names index = Levels.index(family.classes());
            requireNonNull(site.classes())
                    .labels()
                    .forEach(label -> found.add(
                            "the class " + Names.quote(family.classes().get(index.find(label)))));
        } else if (binary != null) {
            double events = Describer.events(site, binary, true);
            if (events > 0) {
                found.add("events");
            }
            if (family.target() == Family.Target.BINARY
                    && (site.classes() == null || Describer.events(site, binary, false) < site.rows())) {
                found.add("rows without an event");
            }
        } else if (family.separation().isPresent() && site.totals().target() > 0) {
            found.add("counts above 0");
        }
        return found;
    }
}
