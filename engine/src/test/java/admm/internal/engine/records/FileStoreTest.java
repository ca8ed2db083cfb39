package admm.internal.engine.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileStoreTest {
    @TempDir
    Path folder;

    @Test
    void everyFlippedBitAndEveryTruncationIsNoticed() throws IOException {
        FileStore store = new FileStore(folder);
        byte[] content = {1, 2, 3, 4, 5};
        store.write("entry", new Store.Entry(1, content));
        assertThat(store.read("entry").content()).isEqualTo(content);
        Path file = folder.resolve("entry.checkpoint");
        byte[] whole = Files.readAllBytes(file);
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] flipped = whole.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, bit / 8))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> store.read("entry")).hasMessageContaining("entry.checkpoint is damaged");
            }
        }
    }

    @Test
    void aWriteThatFailsLeavesTheEntryAsItWas() throws IOException {
        FileStore store = new FileStore(folder);
        store.write("entry", new Store.Entry(1, new byte[] {1}));
        Files.createDirectory(folder.resolve("entry.checkpoint" + Disk.PARTIAL));
        assertThatThrownBy(() -> store.write("entry", new Store.Entry(1, new byte[] {2})))
                .hasMessageStartingWith("Cannot write");
        assertThat(store.read("entry").content()).containsExactly(1);
        assertThat(store.list()).containsExactly("entry");
    }
}
