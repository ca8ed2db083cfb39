package admm.internal.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.job.config.JobReader;
import admm.internal.job.data.DataReader;
import admm.internal.job.data.Sites;
import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.SiteProfile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Writes jobs and their data into a folder, and reads them as a run would. */
public record Jobs(Path folder) {
    /** A fit's data, with the design that its agents agreed on. */
    public record Agreed(Sites sites, Schema schema) {
        public Observations rows(String agent) {
            return schema.encode(sites.data().get(agent), agent);
        }

        /** One feature of all agents, in order. */
        public double[] feature(String name) {
            int j = schema.design().featureNames().indexOf(name);
            return sites.names().stream()
                    .flatMapToDouble(
                            agent -> Arrays.stream(((Features.Dense) rows(agent).features()).columns()[j]))
                    .toArray();
        }

        public double[] target() {
            return sites.names().stream()
                    .flatMapToDouble(agent -> Arrays.stream(rows(agent).target()))
                    .toArray();
        }

        public List<String> digests() {
            return sites.data().values().stream().map(SiteData::digest).toList();
        }
    }

    public Jobs write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public Jobs write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Job job(String text, String... overrides) {
        write("job.conf", text);
        return JobReader.read(folder.resolve("job.conf"), List.of(overrides));
    }

    public ProblemSpec.Fit fit(String text, String... overrides) {
        return (ProblemSpec.Fit) job(text, overrides).problem();
    }

    /** A least-squares fit of y in one table, by two agents, unless overridden. */
    public Agreed table(String csv, String... overrides) {
        return write("t.csv", csv).table(overrides);
    }

    public Agreed table(String[] overrides) {
        return agree(fit("data { file = t.csv, agents = 2 }\nmodel { loss = least-squares, target = y }", overrides));
    }

    /** The same for two tables, north and south. */
    public Agreed tables(String north, String south, String... overrides) {
        write("north.csv", north).write("south.csv", south);
        return agree(fit("data.files = [north.csv, south.csv]\nmodel { loss = least-squares, target = y }", overrides));
    }

    public static Agreed agree(ProblemSpec.Fit fit) {
        Sites sites = DataReader.read(fit, agent -> true);
        List<SiteProfile> profiles = sites.data().values().stream()
                .map(site -> SiteProfile.of(site, fit.model()))
                .toList();
        Agreed first = new Agreed(sites, Schema.agree(fit.model(), sites.names(), profiles));
        if (!first.schema().design().hasDerivedFeatures()) {
            return first;
        }
        List<FeatureMoments> features = sites.names().stream()
                .map(agent -> FeatureMoments.of(first.rows(agent)))
                .toList();
        return new Agreed(sites, Schema.agree(fit.model(), sites.names(), profiles, features));
    }

    public static void assertRefused(Runnable reading, String... words) {
        assertThatThrownBy(reading::run).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }
}
