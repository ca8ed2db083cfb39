package admm.internal.cli.deploy;

import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The text of docker-compose.yml. In every container the job's folder is /job, with only the files that its node needs.
 * Paths on the host are relative to the compose file.
 *
 * @param job with the nodes that {@link Services} makes, and all its files under its folder
 * @param jobFolder on the host
 * @param program the unpacked package on the host
 * @param rate the output of {@code admm rate --json} on the host
 * @param plugins relative to the job's folder
 */
record ComposeFile(Job job, String jobFolder, String program, Optional<String> rate, List<Path> plugins) {
    private static final String HEADER = """
            # A container for each node of %1$s, talking in mutual TLS.
            #   docker compose up --build    the result lands under runs/; the live page is at http://127.0.0.1:8470
            #   docker compose down -v       also removes the other nodes' checkpoints

            x-image: &image
              image: ${COMPOSE_PROJECT_NAME}-admm
              pull_policy: never
              read_only: true
              tmpfs: [/tmp]
              cap_drop: [ALL]
              security_opt: ["no-new-privileges:true"]

            x-node: &node
              <<: *image
              depends_on:
                setup: { condition: service_completed_successfully }
              # Only a crash fails a container. A run that ended otherwise says so in its log and in result.json.
              restart: on-failure:10
              stop_grace_period: 30s
              environment: [JAVA_OPTS]
              healthcheck:
                test: [CMD, /opt/admm/lib/container.sh, health, "8470"]
                interval: 10s
                timeout: 10s
                start_period: 2m

            services:
              # Makes the certificates that are missing, and hands the keys and runs/ to the nodes' user.
              # Only that takes root. It has no network and no data, and ends before a node starts.
              setup:
                <<: *image
                build:
                  context: .
                  args:
                    BASE_IMAGE: ${BASE_IMAGE:-eclipse-temurin:17-jre}
                    PACKAGE: %2$s
                command: [setup]
                user: "0:0"
                cap_add: [CHOWN, DAC_OVERRIDE, FOWNER, FSETID]
                network_mode: none
            """;
    private static final String RUNS = "/work/runs";

    String text() {
        List<NodeSpec> nodes = job.nodes().stream()
                .sorted(Comparator.comparing((NodeSpec node) -> !node.coordinator())
                        .thenComparing(node -> node.heads().isEmpty()))
                .toList();
        StringBuilder text = new StringBuilder(HEADER.formatted(jobFile(), program));
        text.append(volumes(Stream.of(jobFolder + "/certs:/job/certs", "./runs:" + RUNS)));
        nodes.forEach(node -> text.append(service(node)));
        List<NodeSpec> others = nodes.subList(1, nodes.size());
        text.append(others.isEmpty() ? "" : "\nvolumes:\n");
        others.forEach(node -> text.append("  " + state(node) + ":\n"));
        return text.toString();
    }

    private String service(NodeSpec node) {
        List<String> command = new ArrayList<>(List.of("node", "/job/job.conf", "--name=" + node.name()));
        List<Path> files = new ArrayList<>(List.of(Path.of("certs", node.name())));
        node.agents().stream()
                .flatMap(new JobFiles(job)::of)
                .distinct()
                .sorted()
                .forEach(files::add);
        if (!node.agents().isEmpty()) {
            files.addAll(plugins);
            plugins.forEach(jar -> command.add("--plugin=/job/" + jar));
        }
        List<String> mounts = new ArrayList<>(files.stream().map(this::readOnly).toList());
        if (node.coordinator()) {
            rate.ifPresent(file -> {
                mounts.add(file + ":/job/rate.json:ro");
                command.add("--rate=/job/rate.json");
            });
        }
        command.add("--dashboard=" + (node.coordinator() ? "0.0.0.0" : "127.0.0.1") + ":8470");
        mounts.add((node.coordinator() ? "./runs" : state(node)) + ":" + RUNS);
        return "\n  " + node.name() + ":\n    <<: *node\n"
                + command.stream().map(ComposeFile::scalar).collect(Collectors.joining(", ", "    command: [", "]\n"))
                + (node.coordinator() ? "    ports: [\"127.0.0.1:${DASHBOARD_PORT:-8470}:8470\"]\n" : "")
                + volumes(mounts.stream());
    }

    private String volumes(Stream<String> own) {
        Stream<String> common = Stream.concat(
                Stream.of(jobFile() + ":/job/job.conf:ro"),
                new JobFiles(job).network().stream().map(this::readOnly));
        return Stream.concat(common, own)
                .map(mount -> "      - " + scalar(mount) + "\n")
                .collect(Collectors.joining("", "    volumes:\n", ""));
    }

    private String jobFile() {
        return jobFolder + "/" + job.file().getFileName();
    }

    private String readOnly(Path file) {
        return jobFolder + "/" + file + ":/job/" + file + ":ro";
    }

    private static String state(NodeSpec node) {
        return node.name() + "-state";
    }

    /** A JSON string is also a YAML one. Compose would take a single $ for a variable. */
    private static String scalar(String text) {
        return text.matches("[\\w./:=-]+") ? text : ConfigUtil.quoteString(text).replace("$", "$$");
    }
}
