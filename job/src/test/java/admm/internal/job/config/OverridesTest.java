package admm.internal.job.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-",
                ".",
                "-999",
                "007",
                "1.50",
                "1e-8",
                "1.0E7",
                "10m",
                "10 s",
                "true",
                "2024-01.csv",
                "1e",
                "a b",
                "a=b",
                "a#b",
                "n/a",
                "C:\\x",
                "hub:2551",
                "Zürich"
            })
    void aPlainValueArrivesAsItWasTyped(String value) {
        Config set = Overrides.apply(ConfigFactory.empty(), List.of("data.missing=" + value), Path.of("job.conf"));

        assertThat(new Setting("data.missing", set.getValue("data.missing")).text())
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.l2 = 1                 | model.lower."rank=2"=-1                          | model { l2 = 1, lower { "rank=2" = -1 } }
            costs.center.normal = [0, 1] | costs.center={uniform=[1,2]}                     | costs.center.uniform = [1, 2]
            costs.center = 1             | costs.linear=2                                   | costs.linear = 2
            network.type = ring          | network.radius=5 network.file=xy.csv             | network { radius = 5, file = xy.csv }
            network.type = ring          | network.type=grid network.columns=2 network.type=path | network.type = path
            """)
    void anOverrideReplacesWhatItExcludesAndNothingElse(String job, String overrides, String expected) {
        assertThat(Overrides.apply(ConfigFactory.parseString(job), List.of(overrides.split(" ")), Path.of("job.conf"))
                        .root()
                        .unwrapped())
                .isEqualTo(ConfigFactory.parseString(expected).root().unwrapped());
    }
}
