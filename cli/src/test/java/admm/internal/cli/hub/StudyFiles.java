package admm.internal.cli.hub;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.core.Words;
import admm.internal.engine.records.Disk;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.Submission;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The certificates, settings and synthetic rows of a hub on loopback and its sites, each in a folder of its own. */
final class StudyFiles {
    static final String ANALYST = "study-team";
    static final String ALLOWED = "age, sex, ward, smoker, bmi, visits, days, score, grade, death, rare, twin, gappy";
    static final int ROWS = 120;

    final Path root;
    final List<String> sites;
    final String address = "127.0.0.1:" + Jvms.freePorts(1).get(0);

    StudyFiles(Path root, String... sites) throws IOException {
        this.root = root;
        this.sites = List.of(sites);
        Invocation.of("certs", "ca", "--out", root.resolve("ca")).exits(0);
        certify("hub", "--host", "127.0.0.1");
        certify(ANALYST);
        writeHub(this.sites, List.of(ANALYST), "");
        for (String site : sites) {
            certify(site);
            Files.writeString(data(site), rows(site, ROWS));
            writeSite(site, "");
        }
    }

    void certify(String name, String... host) {
        Invocation.of(Stream.concat(Stream.of("certs", "request", "--name", name, "--out", tls(name)), Stream.of(host))
                        .toArray())
                .exits(0);
        Invocation.of("certs", "sign", tls(name).resolve("node.csr"), "--ca", root.resolve("ca"))
                .exits(0);
    }

    Path tls(String name) {
        return root.resolve(name).resolve("tls");
    }

    Path settings(String name) {
        return root.resolve(name).resolve(name + ".conf");
    }

    Path data(String site) {
        return root.resolve(site).resolve("rows.csv");
    }

    Path auditFile(String site) {
        return root.resolve(site).resolve("audit.jsonl");
    }

    Path jobFolder(String node, String id) {
        return root.resolve(node).resolve("runs").resolve(node).resolve(id);
    }

    void writeHub(List<String> listed, List<String> analysts, String more) throws IOException {
        Disk.write(
                settings("hub"),
                "hub { address = \"%s\", tls = tls, sites = %s, analysts = %s\n%s }"
                        .formatted(address, listed, analysts, more));
    }

    void writeSite(String site, String more) throws IOException {
        Disk.write(
                settings(site),
                "site { name = %s, hub = \"%s\", tls = tls, datasets.trial { path = rows.csv, allow = [%s] }\n%s }"
                        .formatted(site, address, ALLOWED, more));
    }

    /** Two rows are rare, one lacks gappy, and twin is smoker in all rows but one. The income is not allowed. */
    static String rows(String site, int count) {
        Random random = new Random(site.hashCode());
        StringBuilder text = new StringBuilder("income," + ALLOWED.replace(" ", "") + "\n");
        for (int i = 0; i < count; i++) {
            double age = i == 0 ? 97 : 40 + 40 * random.nextDouble();
            int smoker = i % 5 < 2 ? 1 : 0;
            double risk = (age - 60) / 15 + 0.7 * smoker - 0.5;
            text.append(Words.format(
                    "%d,%.2f,%s,%s,%d,%.1f,%d,%.1f,%.3f,%d,%d,%s,%d,%s\n",
                    20_000 + random.nextInt(50_000),
                    age,
                    i % 2 == 0 ? "f" : "m",
                    List.of("a", "b", "c").get(i % 3),
                    smoker,
                    26 + 4 * random.nextGaussian(),
                    (int) (-3 * Math.exp(0.3 * risk) * Math.log(random.nextDouble())),
                    1 - 300 * Math.exp(-0.5 * risk) * Math.log(random.nextDouble()),
                    risk + random.nextGaussian(),
                    Math.max(1, Math.min(3, Math.round(2 + 0.4 * risk + random.nextGaussian()))),
                    random.nextDouble() < 1 / (1 + Math.exp(-risk)) ? 1 : 0,
                    i < 2 ? "leprosy" : "none",
                    i == 7 ? 1 - smoker : smoker,
                    i == 9 ? "" : Words.format("%.2f", random.nextDouble())));
        }
        return text.toString();
    }

    Submission submission(String settings) {
        return SubmissionReader.parse("data.dataset = trial\n" + settings, root.resolve("model.conf"), List.of());
    }

    Path job(String settings) throws IOException {
        return Files.writeString(Files.createTempFile(root, "job", ".conf"), "data.dataset = trial\n" + settings);
    }

    /** The same job by `admm run`, on the sites' files. Gives its folder. */
    private Path runOnFiles(String settings) throws IOException {
        String files = sites.stream()
                .map(site -> "{ name = %s, path = \"%1$s/rows.csv\" }".formatted(site))
                .collect(Collectors.joining(", ", "data.files = [", "]\n"));
        Path out = Files.createTempDirectory(root, "run");
        Path job = Files.writeString(Files.createTempFile(root, "local", ".conf"), files + settings);
        assertThat(Invocation.of("run", job, "--out", out).exitCode())
                .as(settings)
                .isIn(0, 3);
        return out;
    }

    /** With the hub's address, and the certificate of that name. */
    Object[] command(String name, Object... arguments) {
        return Stream.concat(Stream.of(arguments), Stream.of("--hub", address, "--tls", tls(name)))
                .toArray();
    }

    /** A job's lines in a site's audit. */
    List<Map<String, Object>> audit(String site, String job) {
        return Jvms.read(auditFile(site))
                .lines()
                .filter(line -> line.contains(job) && line.endsWith("}"))
                .map(StudyFiles::parse)
                .toList();
    }

    static Map<String, Object> parse(String json) {
        try {
            return JSON.std.mapFrom(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    void assertBitsOfRun(Path copy, String settings) throws IOException {
        Map<String, Object> actual = bitsIn(copy);
        Map<String, Object> expected = bitsIn(runOnFiles(settings));
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        expected.forEach((key, value) ->
                assertThat(actual.get(key)).as("%s of %s", key, settings).isEqualTo(value));
    }

    /** The iterates, and all that the result says of the fit. */
    private static Map<String, Object> bitsIn(Path run) throws IOException {
        Map<String, Object> result = parse(Files.readString(run.resolve("result.json")));
        // A recovery sends the penalties again, and a hub words its advice for an analyst.
        result.keySet().removeAll(Set.of("seconds", "nodes", "job", "recoveries", "bytes", "message"));
        ((Map<?, ?>) result.get("model")).remove("files");
        result.put("iterates", Files.exists(run.resolve("estimates.csv")) ? Invocation.bitsIn(run) : List.of());
        return result;
    }
}
