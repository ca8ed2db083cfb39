package admm.internal.job.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** A stream of text in another encoding, as UTF-8. */
final class Recoded extends InputStream {
    private final InputStreamReader reader;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer ready = ByteBuffer.allocate(0);

    Recoded(InputStream in, Charset charset) {
        reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
        if (most > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(most, ready.remaining());
        ready.get(into, from, count);
        return count;
    }

    private boolean fill() throws IOException {
        if (!ready.hasRemaining()) {
            int count = reader.read(chars, 0, chars.length - 1);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, reader.read(chars, count, 1));
            }
            ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
