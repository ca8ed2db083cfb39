package admm.internal.job.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeenCellsTest {
    /** More words than places, in ways of writing that differ by a quote or a blank. */
    @Test
    void aCodeComesBackOnlyForTheSameText() {
        List<String> forms = List.of("w%d", " w%d ", "\"w%d\"", "w\"\"%d", "\"w\"\"%d\"", "\"w\\\"%d\"", "\" w%d\"");
        Random random = new Random(1);
        StringBuilder file = new StringBuilder();
        for (int i = 0; i < 20_000; i++) {
            int word = random.nextInt(random.nextBoolean() ? 5 : 3_000);
            file.append(forms.get(random.nextInt(forms.size())).formatted(word)).append('\n');
        }
        byte[] bytes = file.toString().getBytes(StandardCharsets.UTF_8);
        Cells cells = new Cells(bytes, 0, bytes.length, (byte) ',', (byte) '\n');
        SeenCells seen = new SeenCells(cells);
        List<String> texts = new ArrayList<>();
        int found = 0;
        while (cells.hasRecord()) {
            cells.next();
            if (seen.code() == SeenCells.UNSEEN) {
                texts.add(cells.text());
                seen.remember(texts.size());
            } else {
                assertThat(texts.get(seen.code() - 1)).isEqualTo(cells.text());
                found++;
            }
        }
        assertThat(found).isGreaterThan(9_000);
    }
}
