package admm.internal.job.config;

import admm.internal.core.BadInputException;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Resolves {@code ${…}}, once it has estimated how large the job would grow. Each line of a job can double it, and the
 * library has no limit and cannot be interrupted. It shows an unresolved value only as text, so that text is scanned.
 */
final class Substitutions {
    /** About as many as can be read within seconds and a small heap. */
    private static final int MAX_ADDED_VALUES = 1_000_000;

    /** A long text counts as several values, since texts can be doubled too. */
    private static final int CHARACTERS_PER_VALUE = 32;

    /** With comments, the library marks where each of a key's several definitions begins, from the first to the last. */
    private static final ConfigRenderOptions MARKED =
            ConfigRenderOptions.concise().setComments(true);

    private static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern PART = Pattern.compile("(?<definition># +unmerged value.*+)|#.*+|\\$\\{\\??(?<path>(?:"
            + QUOTED + "|[^\"}]++)*+)}|" + QUOTED + "|[^\\s,:\"$#{}\\[\\]]++|[{\\[]");

    private final ConfigObject root;
    private final boolean expanding;

    /** For a value that is still being counted: the size of its earlier definitions, to which it may refer. */
    private final IdentityHashMap<ConfigValue, Double> sizes = new IdentityHashMap<>();

    private Substitutions(ConfigObject root, boolean expanding) {
        this.root = root;
        this.expanding = expanding;
    }

    static Config resolve(Config config, Object origin) {
        if (config.isResolved()) {
            return config;
        }
        ConfigObject root = config.root();
        double added = new Substitutions(root, true).size(root) - new Substitutions(root, false).size(root);
        if (added > MAX_ADDED_VALUES) {
            throw new BadInputException(origin + " has substitutions, ${…}, that add more than " + MAX_ADDED_VALUES
                    + " values to it, which is the limit.\nLook for substitutions that repeat other substitutions. For"
                    + " many agents, use a template of costs.");
        }
        return config.resolve();
    }

    private double size(ConfigValue value) {
        Double known = sizes.putIfAbsent(value, 0.0);
        if (known != null) {
            return known;
        }
        Collection<ConfigValue> parts = partsOf(value);
        double size = 1;
        if (parts == null) {
            size = sizeOfText(value);
        } else {
            for (ConfigValue part : parts) {
                size += size(part);
            }
        }
        sizes.put(value, size);
        return size;
    }

    private double sizeOfText(ConfigValue value) {
        double earlier = 0;
        double latest = 0;
        boolean holdsEarlier = false;
        for (Matcher part = PART.matcher(value.render(MARKED)); part.find(); ) {
            if (part.group("definition") != null) {
                earlier = holdsEarlier ? latest : earlier + latest;
                latest = 0;
                holdsEarlier = false;
                sizes.put(value, earlier);
            } else if (part.group("path") != null) {
                ConfigValue target = target(ConfigUtil.splitPath(part.group("path")));
                holdsEarlier |= expanding && isSame(target, value);
                latest += expanding && target != null ? size(target) : 1;
            } else if (!part.group().startsWith("#")) {
                latest += 1 + (double) (part.end() - part.start()) / CHARACTERS_PER_VALUE;
            }
        }
        return holdsEarlier ? latest : earlier + latest;
    }

    /** The value at a path, or the unresolved one that holds it. An included file's path may also lack its prefix. */
    private @Nullable ConfigValue target(List<String> path) {
        for (int prefix = 0; prefix < path.size(); prefix++) {
            ConfigValue value = root;
            for (String key : path.subList(prefix, path.size())) {
                if (value instanceof ConfigObject object && isOpen(object)) {
                    value = object.get(key);
                }
            }
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // Equal values elsewhere are other values.
    private static boolean isSame(@Nullable ConfigValue first, ConfigValue second) {
        return first == second;
    }

    /** Null for a plain value, and for one whose parts are known only once it is resolved. */
    private static @Nullable Collection<ConfigValue> partsOf(ConfigValue value) {
        if (value instanceof ConfigObject object && isOpen(object)) {
            // Its values() would drop those that are equal.
            return object.keySet().stream().map(object::get).toList();
        }
        return value instanceof ConfigList list ? list : null;
    }

    private static boolean isOpen(ConfigObject object) {
        try {
            return object.keySet() != null;
        } catch (ConfigException.NotResolved unresolved) {
            return false;
        }
    }
}
