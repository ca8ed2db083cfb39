package admm.bench;

import admm.internal.cli.Admm;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.site.Site;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.SiteSpec;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What stands around a hub: its certificates, many sites in one JVM, and an analyst whose JVM is warm. */
public final class Standing {
    private static final BufferedReader INPUT =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    private Standing() {}

    public static void main(String[] arguments) throws IOException {
        List<String> rest = List.of(arguments).subList(1, arguments.length);
        switch (arguments[0]) {
            case "certs" -> certify(Path.of(rest.get(0)), rest.subList(1, rest.size()));
            case "sites" -> serve(rest);
            default -> submit(rest.get(0), Path.of(rest.get(1)));
        }
    }

    private static void certify(Path folder, List<String> names) {
        String ca = folder.resolve("ca").toString();
        admm("certs", "ca", "--out", ca);
        for (String name : names) {
            Path own = folder.resolve(name);
            admm("certs", "request", "--name", name, "--host", "127.0.0.1", "--out", own.toString());
            admm("certs", "sign", own.resolve("node.csr").toString(), "--ca", ca);
        }
    }

    private static void admm(String... arguments) {
        PrintWriter log = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        if (Admm.execute(arguments, log, log) != 0) {
            throw new IllegalStateException(String.join(" ", arguments));
        }
    }

    /** Until the input closes. */
    private static void serve(List<String> files) throws IOException {
        List<Site> sites = files.stream()
                .map(file -> Site.start((SiteSpec) ServiceReader.read(Path.of(file))))
                .toList();
        System.out.println(sites.size());
        INPUT.readLine();
    }

    /** Each line names a job and a folder for its copy, with a tab between them. */
    private static void submit(String hub, Path tls) throws IOException {
        try (HubClient client = HubClient.open(hub, tls)) {
            for (String line = INPUT.readLine(); line != null; line = INPUT.readLine()) {
                String[] paths = line.split("\t", 2);
                long start = System.nanoTime();
                String id = client.submit(SubmissionReader.read(Path.of(paths[0]), List.of()));
                JobEnd end = client.await(id, unused -> {});
                client.fetch(id, Path.of(paths[1]));
                if (!end.status().equals("converged")) {
                    throw new IllegalStateException(end.ending().message());
                }
                System.out.println(String.format(Locale.ROOT, "%f", (System.nanoTime() - start) / 1e9));
            }
        }
    }
}
