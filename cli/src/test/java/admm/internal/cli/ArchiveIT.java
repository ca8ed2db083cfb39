package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} made, unpacked and started through links. */
class ArchiveIT {
    @TempDir
    Path dir;

    private Path install(String folder) throws Exception {
        Path home = Files.createDirectories(dir.resolve(folder));
        Process tar = new ProcessBuilder(
                        "tar", "-xzf", System.getProperty("archive"), "--strip-components=1", "-C", home.toString())
                .inheritIO()
                .start();
        assertThat(tar.waitFor()).isZero();
        Files.createSymbolicLink(dir.resolve("tools"), home.resolve("bin"));
        Files.createSymbolicLink(dir.resolve("link"), Path.of("tools/admm"));
        return home;
    }

    @Test
    void runsFromAPathWithSpaces() throws Exception {
        install("my programs/admm");
        assertThat(start(Map.of(), "--version").get().exits(0).out()).matches("admm \\d.*\n");
        assertThat(start(Map.of(), "completion").get().exits(0).out())
                .contains("complete -F", "--jvms", "--agent-nodes");
    }

    @Test
    void firstStartsAtTheSameTimeMakeOneClassArchiveAndPrintNothingOfIt() throws Exception {
        Path home = install("admm");
        String job = home.resolve("examples/overlapping-clusters.conf").toString();
        for (Future<Invocation> first :
                List.of(start(Map.of(), "check", job, "--json"), start(Map.of(), "check", job, "--json"))) {
            assertThat(first.get().exits(0).out()).startsWith("{").endsWith("}\n");
            assertThat(first.get().err()).isEmpty();
        }
        assertThat(home.resolve("cache").toFile().list())
                .singleElement()
                .asString()
                .endsWith(".jsa");
        assertThat(sourceOfMain()).contains("shared objects file");

        // A rebuilt jar can have the old one's size and date, which is all that Java compares.
        Path jar = Path.of(home.resolve("lib")
                .toFile()
                .listFiles((folder, name) -> name.startsWith("admm-core"))[0]
                .getPath());
        var date = Files.getLastModifiedTime(jar);
        byte[] bytes = Files.readAllBytes(jar);
        int timeOfFirstEntry = 10;
        bytes[timeOfFirstEntry]++;
        Files.setLastModifiedTime(Files.write(jar, bytes), date);
        assertThat(sourceOfMain()).contains("admm-cli");
    }

    @Test
    void saysWhenJavaIsMissingOrTooOld() throws Exception {
        install("admm");
        Path old = dir.resolve("old java");
        Map<String, String> environment = Map.of("JAVA_HOME", old.toString());
        start(environment, "--help").get().isRefusedWith("there is no", "needs Java 17");

        Path java = Files.createDirectories(old.resolve("bin")).resolve("java");
        assertThat(Files.writeString(java, "#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        start(environment, "--help").get().isRefusedWith("is Java 8.");
        Files.writeString(old.resolve("release"), "IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"11.0.22\"\n");
        start(environment, "--help").get().isRefusedWith("is Java 11.");
    }

    private String sourceOfMain() throws Exception {
        return start(Map.of("JAVA_OPTS", "-Xlog:class+load:stderr"), "--version")
                .get()
                .exits(0)
                .err()
                .lines()
                .filter(line -> line.contains(" admm.internal.cli.Main source"))
                .findAny()
                .orElseThrow();
    }

    private Future<Invocation> start(Map<String, String> environment, String... arguments) throws IOException {
        Path out = Files.createTempFile(dir, "out", "");
        Path err = Files.createTempFile(dir, "err", "");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("./link"), Stream.of(arguments)).toList())
                .directory(dir.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.contains("JAVA") || name.startsWith("ADMM"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        return builder.start().onExit().thenApply(ended -> new Invocation(ended.exitValue(), text(out), text(err)));
    }

    private static String text(Path file) {
        return contentOf(file.toFile(), StandardCharsets.UTF_8);
    }
}
