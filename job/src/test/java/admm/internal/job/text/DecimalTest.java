package admm.internal.job.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
    private static void assertSameBits(String text) {
        byte[] bytes = (text + ";:/9 12345".substring(0, text.length() % 10)).getBytes(StandardCharsets.US_ASCII);
        Decimal decimal = new Decimal(bytes);
        double value = decimal.parse(0, bytes.length, '.');
        if (Double.compare(value, Double.parseDouble(text)) != 0 || decimal.end() != text.length()) {
            throw new AssertionError(text + " was read as " + value + ", up to " + decimal.end());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0.0",
                "+.5",
                "7.",
                "1E+3",
                "1e-400",
                "4.9e-324",
                "1.7976931348623157e308",
                "9007199254740993",
                "9999999999999999999",
                "18446744073709551617",
                "0.000000000000000000000000001",
                "00000000000000000000012.5",
                "0e99999999999"
            })
    void edgesMatchJava(String text) {
        assertSameBits(text);
    }

    @Test
    void randomNumbersAndNearTiesMatchJava() {
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(30) - 12);
            BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            assertSameBits(Double.toString(value));
            assertSameBits(tie.round(new MathContext(1 + random.nextInt(21))).toPlainString());
            assertSameBits(tie.round(new MathContext(19)).toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "Infinity", "1e999"})
    void whatIsNoFiniteNumberIsNaN(String text) {
        assertThat(new Decimal(text.getBytes(StandardCharsets.US_ASCII)).parse(0, text.length(), '.'))
                .isNaN();
    }
}
