package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Text that is kept under src/test. With -Dadmm.record=true a test writes its text instead, to be read as a diff. */
final class Golden {
    private Golden() {}

    static void assertMatches(String name, String text) throws IOException {
        Path file = Path.of("src/test", name);
        if (Boolean.getBoolean("admm.record")) {
            Files.writeString(file, text);
        }
        assertThat(text).isEqualToNormalizingNewlines(Files.readString(file));
    }
}
