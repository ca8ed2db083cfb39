package admm.internal.job.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberStyleTest {
    @Test
    void theShortWayTakesTheSameCellsForNumbersAsThePattern() {
        Random random = new Random(1);
        String symbols = "000123456789...,-+e ";
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder built = new StringBuilder();
            random.ints(random.nextInt(9), 0, symbols.length()).forEach(at -> built.append(symbols.charAt(at)));
            String cell = trial == 0 ? "9".repeat(309) + ".5" : built.toString();
            for (byte mark : new byte[] {'.', ','}) {
                assertThat(NumberStyle.isNumber(cell, mark)).as(cell).isEqualTo(NumberStyle.read(cell, mark) != null);
            }
        }
    }
}
