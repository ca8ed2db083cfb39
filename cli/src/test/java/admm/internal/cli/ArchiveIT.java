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
import java.util.concurrent.TimeUnit;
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
    void readsNamesBeyondAsciiInTheCLocale() throws Exception {
        install("admm");
        // A script spells the names, as this JVM's own locale may be unable to.
        Files.writeString(dir.resolve("use.sh"), """
                mkdir Zürich && cd Zürich
                printf 'âge,y\\n1,2\\n2,3\\n4,4\\n5,7\\n' > süd.csv
                echo 'data { file = "süd.csv", agents = 2 }, model { loss = least-squares, target = y }' > job.conf
                LC_ALL=C ADMM_CACHE=off ../link check job.conf --set 'model.features=["âge"]' > ../out 2>&1
                code=$?; cd .. && rm -r Zürich; exit $code
                """);
        int exitCode = new ProcessBuilder("bash", "use.sh")
                .directory(dir.toFile())
                .start()
                .waitFor();
        assertThat(text(dir.resolve("out"))).contains("âge");
        assertThat(exitCode).as(text(dir.resolve("out"))).isZero();
    }

    @Test
    void aSignalDuringTheFirstStartEndsTheRehearsalToo() throws Exception {
        Path home = install("admm");
        ProcessBuilder builder = new ProcessBuilder("./link", "check", "none.conf").directory(dir.toFile());
        builder.environment().remove("ADMM_CACHE");
        Process launcher = builder.start();
        List<ProcessHandle> rehearsal = List.of();
        while (rehearsal.isEmpty() && !launcher.waitFor(10, TimeUnit.MILLISECONDS)) {
            rehearsal = launcher.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("DumpLoadedClassList"))
                    .toList();
        }
        launcher.toHandle().destroy();
        assertThat(launcher.waitFor()).isEqualTo(130);
        assertThat(rehearsal).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(home.resolve("cache")).isEmptyDirectory();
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

    @Test
    void namesEveryLibraryThatItShipsAndCarriesItsLicence() throws Exception {
        Path home = install("admm");
        Path licenses = home.resolve("licenses");
        List<String[]> listed = text(licenses.resolve("THIRD-PARTY.txt"))
                .lines()
                .filter(line -> line.contains(".jar | "))
                .map(line -> line.split(" \\| ", -1))
                .toList();
        String[] shipped =
                home.resolve("lib").toFile().list((lib, name) -> name.endsWith(".jar") && !name.startsWith("admm-"));

        assertThat(listed).extracting(row -> row[0]).containsExactlyInAnyOrder(shipped);
        assertThat(shipped).noneMatch(jar -> jar.matches("(asm|jnr|lmdbjava)-.*|scala-library-2\\.13\\.[0-8]\\.jar"));
        for (String[] row : listed) {
            boolean needsNoTextOfItsOwn = Stream.of(row[2].split("; ", -1))
                    .anyMatch(name -> name.equals("CC0") || Files.exists(licenses.resolve(name + ".txt")));
            if (!needsNoTextOfItsOwn) {
                assertThat(licenses.resolve(row[0].replaceFirst("-[\\d.]+\\.jar", "")))
                        .isDirectoryRecursivelyContaining("glob:**LICENSE*");
            }
        }
        assertThat(text(licenses.resolve("scala-library/NOTICE"))).contains("Scala");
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
