package admm.internal.transport.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles two builds of one class, as two nodes might have them. */
class WireTypesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enum Kind { A, B }   | enum Kind { B, A }
            enum Kind { A, B }   | enum Kind { A, C, B }
            record Kind(int a) {} | record Kind(long a) {}
            """)
    void buildsThatReadTheSameBytesDifferentlyHaveDifferentFingerprints(String one, String other) throws Exception {
        assertThat(fingerprintOf(one)).isNotEqualTo(fingerprintOf(other));
    }

    @Test
    void whatDoesNotTravelLeavesTheFingerprintAlone() throws Exception {
        assertThat(fingerprintOf("enum Kind { A; public String toString() { return \"a\"; } }"))
                .isEqualTo(fingerprintOf("enum Kind { A }"));
    }

    private String fingerprintOf(String declaration) throws Exception {
        Path build = Files.createTempDirectory(folder, "build");
        Path source = Files.writeString(build.resolve("Kind.java"), declaration);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", build.toString(), source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {build.toUri().toURL()})) {
            return WireTypes.fingerprintOf(List.of(loader.loadClass("Kind")));
        }
    }
}
