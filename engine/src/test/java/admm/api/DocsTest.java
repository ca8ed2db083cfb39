package admm.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles every Java example of the docs, and runs those that can be run. */
class DocsTest {
    private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?public class (\\w+).*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"java-api.md", "custom-costs.md"})
    void theExamplesCompileAndRun(String page, @TempDir Path folder) throws IOException, ReflectiveOperationException {
        var examples = EXAMPLE.matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .toList();
        assertThat(examples).isNotEmpty();
        for (var example : examples) {
            Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-encoding", "UTF-8", "-proc:none", source.toString()))
                    .isZero();
            if (example.group(1).contains("void main")) {
                try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
                    loader.loadClass(example.group(2))
                            .getMethod("main", String[].class)
                            .invoke(null, (Object) new String[0]);
                }
            }
        }
    }
}
