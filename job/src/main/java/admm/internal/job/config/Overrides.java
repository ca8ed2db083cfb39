package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Applies {@code --set key=value} to a job. */
final class Overrides {
    /** Setting a key of a group takes back the others. */
    private static final List<List<String>> ALTERNATIVES = List.of(
            List.of("network.type", "network.clusters", "network.file"),
            List.of("data.files", "data.file"),
            List.of("data.files", "data.split-by", "data.agents"),
            List.of("model.positive", "model.negative"),
            List.of("model.formula", "model.target"),
            List.of("model.formula", "model.features"),
            List.of("costs.center", "costs.linear"));

    /** Up to the first = outside quotes, as a level's name holds one: model.lower."rank=2"=0. */
    private static final Pattern KEY = Pattern.compile("(?:[^=\"]++|\"[^\"]*+\")*+=");

    private static final Pattern DRAW = Pattern.compile("(costs\\..+)\\.(uniform|normal)");

    private Overrides() {}

    static Config apply(Config job, List<String> overrides, Path file) {
        Config set = ConfigFactory.empty();
        Config rest = job;
        for (String override : overrides) {
            Config change = parse(override, file);
            // A radius that is set before any network is meant for the one that follows.
            Config earlier = choosesNetwork(set) ? withoutStaleNetworkKeys(set, change) : set;
            set = change.withFallback(withoutAlternatives(earlier, change));
            rest = withoutAlternatives(rest, change);
        }
        return set.withFallback(withoutStaleNetworkKeys(rest, set));
    }

    private static Config parse(String override, Path file) {
        Matcher key = KEY.matcher(override);
        int equals = key.lookingAt() ? key.end() - 1 : -1;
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
            return Substitutions.resolve(Hocon.parse(text, origin, file), origin);
        } catch (ConfigException e) {
            throw new BadInputException(
                    String.valueOf(Hocon.explain(e).getMessage()).replace(", line 1", ""), e);
        }
    }

    private static Config withoutAlternatives(Config config, Config change) {
        Config kept = withoutOldDraws(config, change);
        for (List<String> group : ALTERNATIVES) {
            if (group.stream().anyMatch(change::hasPath)) {
                for (String key : group) {
                    kept = kept.withoutPath(key);
                }
            }
        }
        return kept;
    }

    /** HOCON would merge a new draw, such as { uniform = … }, with the one that it replaces. */
    private static Config withoutOldDraws(Config config, Config change) {
        Config kept = config;
        for (Map.Entry<String, ConfigValue> entry : change.entrySet()) {
            Matcher draw = DRAW.matcher(entry.getKey());
            if (draw.matches()) {
                kept = kept.withoutPath(draw.group(1) + ".uniform").withoutPath(draw.group(1) + ".normal");
            }
        }
        return kept;
    }

    private static boolean choosesNetwork(Config config) {
        return ALTERNATIVES.get(0).stream().anyMatch(config::hasPath);
    }

    /** The job's columns, radius and seed belong to the job's kind of network. */
    private static Config withoutStaleNetworkKeys(Config job, Config set) {
        if (!choosesNetwork(set)) {
            return job;
        }
        String type = set.hasPath("network.type")
                ? set.getAnyRef("network.type").toString().toLowerCase(Locale.ROOT)
                : "";
        Config kept = type.equals("grid") ? job : job.withoutPath("network.columns");
        return type.equals("random-geometric")
                ? kept
                : kept.withoutPath("network.radius").withoutPath("network.seed");
    }
}
