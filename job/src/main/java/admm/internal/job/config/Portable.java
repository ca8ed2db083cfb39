package admm.internal.job.config;

import static java.util.Objects.requireNonNull;

import admm.internal.models.schema.Levels;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Rewrites a job so that it means the same when it is written out and read elsewhere on this machine. */
final class Portable {
    private static final Pattern PATH_KEY =
            Pattern.compile("data\\.file|(data|programs)\\.files(\\[\\d+])?(\\.path)?|network\\.file|nodes\\..*\\.tls");

    private final Path folder;
    private final List<String> notes;

    private Portable(Path folder, List<String> notes) {
        this.folder = folder;
        this.notes = notes;
    }

    static Config of(Config job, Path file, List<String> notes) {
        Portable portable = new Portable(requireNonNull(file.toAbsolutePath().getParent()), notes);
        return ((ConfigObject) portable.rewrite(new Setting("", job.root()))).toConfig();
    }

    private ConfigValue rewrite(Setting setting) {
        ConfigValue value = setting.value();
        if (setting.key().equals("costs") || value.valueType() == ConfigValueType.NULL) {
            return value;
        }
        if (value instanceof ConfigObject) {
            Map<String, ConfigValue> entries = new HashMap<>();
            for (String name : setting.names()) {
                entries.put(name, rewrite(setting.child(name)));
            }
            return ConfigValueFactory.fromMap(entries).withOrigin(value.origin());
        }
        if (value instanceof ConfigList) {
            List<ConfigValue> items = new ArrayList<>();
            for (Setting item : setting.items()) {
                items.add(rewrite(item));
            }
            return ConfigValueFactory.fromIterable(items).withOrigin(value.origin());
        }
        if (!setting.key().startsWith("network.clusters")
                && PATH_KEY.matcher(setting.key()).matches()) {
            return ConfigValueFactory.fromAnyRef(absolute(setting).toString()).withOrigin(value.origin());
        }
        // A name such as 007 would be written out as the number 7.
        boolean respelt = value.unwrapped() instanceof Number number
                && !number.toString().equals(setting.text())
                && Levels.isNumber(setting.text());
        return respelt ? ConfigValueFactory.fromAnyRef(setting.text()).withOrigin(value.origin()) : value;
    }

    private Path absolute(Setting setting) {
        try {
            Path path = folder.resolve(setting.name());
            if (!Files.exists(path)
                    && Files.exists(folder.resolve(setting.name().replace('\\', '/')))) {
                path = folder.resolve(setting.name().replace('\\', '/'));
            }
            Path typed = Path.of(setting.name()).toAbsolutePath();
            if (setting.value().origin().description().startsWith("--set")
                    && !Files.exists(path)
                    && Files.exists(typed)) {
                notes.add(setting.key() + " is not beside the job, and is taken from the current folder: " + typed);
                path = typed;
            }
            // Folding "link/.." away would name another file.
            boolean same =
                    !Files.exists(path) || (Files.exists(path.normalize()) && Files.isSameFile(path, path.normalize()));
            return same ? path.normalize() : path;
        } catch (InvalidPathException | IOException e) {
            throw setting.mustBe("a path that this system can open");
        }
    }
}
