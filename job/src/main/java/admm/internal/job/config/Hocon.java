package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.text.TextFile;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses a job and the files that it includes. An include is always a file, and must exist. */
final class Hocon implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    static final int MAX_FILE_BYTES = 64 << 20;
    private static final int MAX_INCLUDE_DEPTH = 16;

    private final Path file;
    private final int depth;

    private final Includes includes;

    private Hocon(Path file, int depth, Includes includes) {
        this.includes = includes;
        this.file = file;
        this.depth = depth;
    }

    /** Substitutions are left unresolved. */
    static Config parseFile(Path file) {
        return new Hocon(file, 0, new Includes()).parse();
    }

    /** Parses text as if it stood in the file. */
    static Config parse(String text, String origin, Path file) {
        return new Hocon(file, 0, new Includes()).parse(text, origin);
    }

    static BadInputException explain(ConfigException failure) {
        String message = String.valueOf(failure.getMessage()).replaceFirst(": (\\d+)(-\\d+)?: ", ", line $1: ");
        String hint = message.contains("backslash") || message.contains("'\\'")
                ? "\nWrite a path with forward slashes, in double quotes."
                : "";
        return new BadInputException(
                (message.length() > 400 ? message.substring(0, 400) + "…" : message) + hint, failure);
    }

    private Config parse() {
        String text = TextFile.read(file, MAX_FILE_BYTES);
        includes.count(file, text);
        return parse(text.indexOf('\n') < 0 ? text.replace('\r', '\n') : text, file.toString());
    }

    private Config parse(String text, String origin) {
        return ConfigFactory.parseString(
                text,
                ConfigParseOptions.defaults()
                        .setSyntax(ConfigSyntax.CONF)
                        .setOriginDescription(origin)
                        .setIncluder(this));
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
        return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
        if (name.contains("://") || name.startsWith("file:")) {
            throw onlyFiles(name);
        }
        if (depth == MAX_INCLUDE_DEPTH) {
            throw new BadInputException(file + " includes " + name + ", and includes go more than " + depth
                    + " deep. Does a file include itself?");
        }
        for (String ending : List.of("", ".conf", ".json")) {
            Path included = file.resolveSibling(name + ending);
            if (Files.isRegularFile(included)) {
                return new Hocon(included, depth + 1, includes).parse().root();
            }
        }
        throw new BadInputException(
                file + " includes " + Names.quote(name) + ", but there is no file " + file.resolveSibling(name) + ".");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File included) {
        return include(context, included.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
        throw onlyFiles(url.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
        throw onlyFiles(resource);
    }

    private BadInputException onlyFiles(String name) {
        return new BadInputException(file + " includes " + Names.quote(name)
                + ", but a job can include only files, not URLs or class-path resources.\nSave it beside the job.");
    }

    /** Files that each include the next several times multiply a job, as substitutions can. */
    private static final class Includes {
        private static final int MAX_REPEATS = 20_000;
        private static final int MAX_REPEATED_CHARACTERS = 4 << 20;

        private final Set<String> texts = new HashSet<>();
        private int repeats;
        private long repeatedCharacters;

        void count(Path file, String text) {
            if (texts.add(text)) {
                return;
            }
            repeats++;
            repeatedCharacters += text.length();
            if (repeats > MAX_REPEATS || repeatedCharacters > MAX_REPEATED_CHARACTERS) {
                throw new BadInputException(file + " is included too often: a job may repeat " + MAX_REPEATS
                        + " files, of " + (MAX_REPEATED_CHARACTERS >> 20)
                        + " MiB in all.\nFor many agents, use a template of costs.");
            }
        }
    }
}
