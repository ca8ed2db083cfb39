package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.job.Job;
import admm.internal.job.service.Submission;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a job for a hub: from the analyst's file, and again from what has travelled, of which nothing is trusted. */
public final class SubmissionReader {
    /** Far above any model, and small enough that a full queue takes little memory. */
    private static final int MAX_CHARACTERS = 256 << 10;

    private static final int MAX_NAME_CHARACTERS = 100;
    private static final List<String> SETTINGS = List.of("model", "network", "solver", "run");
    private static final List<String> DATA = List.of("dataset", "sites", "exclude");

    private SubmissionReader() {}

    /** Each override is the {@code key=value} of one {@code --set}. */
    public static Submission read(Path file, List<String> overrides) {
        return JobReader.explaining(file, () -> read(file, Hocon.parseFile(file), overrides));
    }

    /** Reads a job that is in no file, as if it stood in {@code file}. */
    public static Submission parse(String text, Path file, List<String> overrides) {
        return JobReader.explaining(file, () -> read(file, Hocon.parse(text, file.toString(), file), overrides));
    }

    private static Submission read(Path file, Config written, List<String> overrides) {
        Config given = Portable.of(
                Substitutions.resolve(Overrides.apply(written, overrides, file), file), file, new ArrayList<>());
        Setting job = new Setting("", given.root());
        job.forbid("cannot be submitted: a site takes only a model", "costs", "programs");
        job.forbid("has no use in a submitted job, whose nodes are the hub and its sites", "nodes");
        Setting data = job.section("data");
        for (String key : JobKeys.DATA) {
            if (!DATA.contains(key)) {
                data.forbid(
                        "cannot be submitted, as each site decides which file it reads, and how.\nName the sites' data set,"
                                + " as in data { dataset = heart }. `admm sites` lists them",
                        key);
            }
        }
        data.allowing(DATA);
        List<String> sites = data.find("sites").map(Setting::distinctNames).orElse(List.of());
        if (data.has("sites") && sites.size() < 2) {
            throw data.child("sites").mustBe("a list of two or more sites");
        }
        Config settings = given.withoutPath("data");
        Submission submission = new Submission(
                String.valueOf(file.getFileName()),
                data.require("dataset", "heart").name(),
                sites,
                data.find("exclude").map(Setting::distinctNames).orElse(List.of()),
                settings.root().render(ConfigRenderOptions.concise()));
        requireSmall(submission);
        check(file, settings, submission);
        return submission;
    }

    /** Each site stands in the job as a file of its name. Until the sites are chosen, two made-up ones do. */
    public static Job job(Submission submission) {
        requireSmall(submission);
        String name = submission.name().replaceAll("[^\\w.-]", "_");
        Path file = Path.of(name.substring(0, Math.min(name.length(), MAX_NAME_CHARACTERS)));
        return JobReader.explaining(file, () -> check(file, settings(submission, file), submission));
    }

    /** Its settings as plain maps, by section. Empty unless they are such as a job has. */
    public static Map<String, Object> sections(Submission submission) {
        Path file = Path.of("job");
        try {
            return JobReader.explaining(file, () -> {
                Config settings = settings(submission, file);
                new Setting("", settings.root()).allowing(SETTINGS);
                return new TreeMap<>(settings.root().unwrapped());
            });
        } catch (BadInputException malformed) {
            return Map.of();
        }
    }

    /** Unlike HOCON, JSON has no includes and no substitutions, and so cannot reach a file or the environment. */
    private static Config settings(Submission submission, Path file) {
        return ConfigFactory.parseString(
                submission.settings(),
                ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON).setOriginDescription(file.toString()));
    }

    private static void requireSmall(Submission submission) {
        long characters = Stream.of(
                        List.of(submission.name(), submission.dataset(), submission.settings()),
                        submission.sites(),
                        submission.excluded())
                .flatMap(List::stream)
                .mapToLong(text -> text.length() + 1)
                .sum();
        if (characters > MAX_CHARACTERS) {
            throw new BadInputException(
                    "The job is larger than the limit of " + (MAX_CHARACTERS >> 10) + " KiB for a submitted one.");
        }
    }

    private static Job check(Path file, Config settings, Submission submission) {
        Setting job = new Setting("", settings.root()).allowing(SETTINGS);
        job.section("network")
                .forbid("cannot be submitted, as a site takes no path. List the links in network.clusters", "file");
        job.section("run").forbid("cannot be submitted, as a hub always uses TLS", "insecure");
        List<String> sites = submission.sites().isEmpty()
                ? Stream.concat(Stream.of("(first)", "(second)"), submission.excluded().stream())
                        .toList()
                : submission.sites();
        ConfigValue data = ConfigValueFactory.fromMap(
                Map.of(
                        "files",
                        sites.stream()
                                .map(site -> Map.of("name", site, "path", site))
                                .toList(),
                        "exclude",
                        submission.excluded()),
                file.toString());
        return JobReader.check(file, settings.withValue("data", data), new ArrayList<>());
    }
}
