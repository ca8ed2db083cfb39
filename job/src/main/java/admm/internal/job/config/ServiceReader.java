package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.NodeSpec;
import admm.internal.job.service.HubSpec;
import admm.internal.job.service.ServiceSpec;
import admm.internal.job.service.SitePolicy;
import admm.internal.job.service.SiteSpec;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the file of a hub or of a site. */
public final class ServiceReader {
    private static final List<String> HUB =
            List.of("address", "bind", "tls", "sites", "analysts", "runs", "max-queued", "max-running");
    private static final List<String> SITE =
            List.of("name", "hub", "proxy", "tls", "datasets", "policy", "audit", "runs");
    private static final List<String> DATASET =
            Stream.concat(Stream.of("path", "allow"), JobKeys.DIALECT.stream()).toList();
    private static final List<String> POLICY =
            List.of("min-rows", "min-cell", "max-parameter-share", "max-evaluations", "min-difference", "analysts");
    private static final int USUAL_QUEUED = 100;

    /** Each unfinished job holds its folder's lock open. */
    private static final int MOST_QUEUED = 10_000;

    /** So that a long job does not hold up short ones, while each site keeps few jobs' rows in memory. */
    private static final int USUAL_RUNNING = 4;

    private static final int MOST_RUNNING = 32;

    private final Path file;

    private ServiceReader(Path file) {
        this.file = file;
    }

    public static ServiceSpec read(Path file) {
        return JobReader.explaining(file, () -> {
            Setting all = new Setting(
                    "", Substitutions.resolve(Hocon.parseFile(file), file).root());
            String kind = all.atMostOneOf("hub", "site")
                    .orElseThrow(() -> new BadInputException(file + " has neither a hub nor a site section."
                            + (all.has("model") ? "\nA job goes to a hub with `admm submit`." : "")));
            Setting section = all.allowing(List.of(kind)).child(kind);
            ServiceReader reader = new ServiceReader(file);
            return kind.equals("hub") ? reader.hub(section.allowing(HUB)) : reader.site(section.allowing(SITE));
        });
    }

    /** An address that was given outside any file. */
    public static NodeSpec.Endpoint endpoint(String option, String text) {
        return NodesSection.endpoint(new Setting(option, ConfigValueFactory.fromAnyRef(text, "The command")));
    }

    private HubSpec hub(Setting hub) {
        Setting given = hub.require("address", "\"hub.example.org:443\"");
        NodeSpec.Endpoint address = NodesSection.endpoint(given);
        if (List.of("0.0.0.0", "[::]").contains(address.host())) {
            throw given.mustBe("the address that the sites dial. Put the wildcard in bind");
        }
        Setting sites = hub.require("sites", "[north, south]");
        Setting analysts = hub.require("analysts", "[study-team]");
        for (Setting site : sites.items()) {
            if (analysts.distinctNames().contains(siteName(site))) {
                throw site.error(Names.quote(site.name()) + " is in both hub.sites and hub.analysts, but a name has one"
                        + " role. Give the analyst a certificate of another name.");
            }
        }
        return new HubSpec(
                file,
                address,
                hub.find("bind").map(NodesSection::endpoint).orElse(address),
                path(hub.require("tls", "\"certs/hub\"")),
                sites.distinctNames(),
                analysts.distinctNames(),
                pathOr(hub, "runs", "runs").resolve(HubSpec.NODE),
                hub.find("max-queued").map(most -> most.whole(1, MOST_QUEUED)).orElse(USUAL_QUEUED),
                hub.find("max-running").map(most -> most.whole(1, MOST_RUNNING)).orElse(USUAL_RUNNING));
    }

    private SiteSpec site(Setting site) {
        String name = siteName(site.require("name", "north"));
        Setting datasets = site.require("datasets", "{ heart { path = \"north.csv\", allow = [age, death] } }");
        return new SiteSpec(
                file,
                name,
                NodesSection.endpoint(site.require("hub", "\"hub.example.org:443\"")),
                site.find("proxy").map(NodesSection::endpoint),
                path(site.require("tls", "\"certs/north\"")),
                datasets.names().stream()
                        .map(key -> dataset(key, datasets.child(key).allowing(DATASET)))
                        .toList(),
                policy(site.section("policy").allowing(POLICY)),
                pathOr(site, "audit", "audit.jsonl"),
                pathOr(site, "runs", "runs").resolve(name));
    }

    private static String siteName(Setting name) {
        if (name.is(HubSpec.NODE)) {
            throw name.mustBe("a site's name, and that one is the hub's");
        }
        NodesSection.requireName(name.name(), name);
        return name.name();
    }

    private SiteSpec.Dataset dataset(String name, Setting dataset) {
        NodesSection.requireName(name, dataset);
        Setting allow = dataset.require("allow", "[age, sex, death], or allow = all");
        if (allow.items().isEmpty()) {
            throw allow.mustBe("a list of columns, or all");
        }
        return new SiteSpec.Dataset(
                name,
                DataSection.file(path(dataset.require("path", "\"north.csv\"")), dataset, dataset),
                allow.is("all") ? List.of() : allow.distinctNames());
    }

    private static SitePolicy policy(Setting policy) {
        SitePolicy usual = SitePolicy.DEFAULT;
        return new SitePolicy(
                count(policy, "min-rows", usual.minRows()),
                count(policy, "min-cell", usual.minCell()),
                policy.find("max-parameter-share").map(Setting::positive).orElse(usual.maxParameterShare()),
                count(policy, "max-evaluations", usual.maxEvaluations()),
                count(policy, "min-difference", usual.minDifference()),
                policy.find("analysts")
                        .filter(analysts -> !analysts.is("all"))
                        .map(Setting::distinctNames)
                        .orElse(null));
    }

    private static int count(Setting section, String key, int usual) {
        return section.has(key) ? section.child(key).whole(0, Integer.MAX_VALUE) : usual;
    }

    private Path pathOr(Setting section, String key, String usual) {
        return file.toAbsolutePath()
                .resolveSibling(section.find(key).map(Setting::name).orElse(usual));
    }

    private Path path(Setting given) {
        return file.toAbsolutePath().resolveSibling(given.name());
    }
}
