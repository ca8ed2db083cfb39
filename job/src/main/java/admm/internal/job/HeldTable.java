package admm.internal.job;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;

/**
 * A site's table, which it holds in memory for many jobs.
 *
 * @param blocks the file's text, as {@code TextFile} gives it
 * @param allowed the only columns that a job can see
 */
public record HeldTable(List<byte[]> blocks, List<String> allowed) {
    public InputStream open() {
        return new SequenceInputStream(Collections.enumeration(
                blocks.stream().map(ByteArrayInputStream::new).toList()));
    }
}
