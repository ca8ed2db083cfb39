package admm.internal.job;

import admm.internal.core.BadInputException;
import admm.internal.core.data.Names;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;

/** Applies {@code --set key=value} to a job. */
final class Overrides {
    /** Setting a key of a group takes back the others. */
    private static final List<List<String>> ALTERNATIVES = List.of(
            List.of("network.type", "network.clusters", "network.file"),
            List.of("data.files", "data.file"),
            List.of("data.files", "data.split-by", "data.agents"),
            List.of("model.positive", "model.negative"));

    private Overrides() {}

    static Config apply(Config job, List<String> overrides, Path file) {
        Config set = ConfigFactory.empty();
        Config rest = job;
        for (String override : overrides) {
            Config change = parse(override, file);
            set = change.withFallback(withoutAlternatives(set, change));
            rest = withoutAlternatives(rest, change);
        }
        return set.withFallback(withoutStaleNetworkKeys(rest, set));
    }

    private static Config parse(String override, Path file) {
        int equals = override.indexOf('=');
        String value = override.substring(equals + 1).strip();
        if (equals <= 0 || value.isEmpty()) {
            throw new BadInputException(
                    "--set " + Names.quote(override) + " must be key=value, as in --set solver.rho=10");
        }
        // A path or an address may hold characters that HOCON wants quoted, and the shell has taken the quotes.
        boolean hocon = "[{\"".indexOf(value.charAt(0)) >= 0 || value.matches("[\\w.-]+|-?[\\d.]+[eE]\\+\\d+");
        String origin = "--set " + override.substring(0, equals);
        try {
            String text = override.substring(0, equals) + " = " + (hocon ? value : ConfigUtil.quoteString(value));
            return Hocon.parse(text, origin, file).resolve();
        } catch (ConfigException e) {
            throw new BadInputException(
                    String.valueOf(Hocon.explain(e).getMessage()).replace(", line 1", ""), e);
        }
    }

    private static Config withoutAlternatives(Config config, Config change) {
        Config kept = config;
        for (List<String> group : ALTERNATIVES) {
            if (group.stream().anyMatch(change::hasPath)) {
                for (String key : group) {
                    kept = kept.withoutPath(key);
                }
            }
        }
        return kept;
    }

    /** The job's columns, radius and seed belong to the job's kind of network. */
    private static Config withoutStaleNetworkKeys(Config job, Config set) {
        if (ALTERNATIVES.get(0).stream().noneMatch(set::hasPath)) {
            return job;
        }
        Object type = set.hasPath("network.type") ? set.getAnyRef("network.type") : "";
        Config kept = type.equals("grid") ? job : job.withoutPath("network.columns");
        return type.equals("random-geometric")
                ? kept
                : kept.withoutPath("network.radius").withoutPath("network.seed");
    }
}
