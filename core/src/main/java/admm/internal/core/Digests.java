package admm.internal.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Every hash function of the program. Checkpoints, run folders and rate files store their values, so none may change.
 * They guard against mistakes, not forgery. SHA-256 is the one to use; the two 64-bit steps exist for speed.
 */
public final class Digests {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int BLOCK_BYTES = 1 << 20;

    private Digests() {}

    /** SHA-256, in hex. */
    public static String of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String of(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java has SHA-256", impossible);
        }
    }

    /** For a file of any size: SHA-256, chained over its blocks. */
    public static String of(InputStream in) throws IOException {
        String digest = "";
        for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
            digest = of(digest + of(block));
        }
        return digest;
    }

    /** For a job's settings: the step of SplitMix64, which spares reading a job the start of a security provider. */
    public static long mixSetting(long hash, long value) {
        long z = hash + value + GOLDEN_RATIO;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** For a site's data: one multiplication, as it runs over every cell. */
    public static long mixCell(long hash, long value) {
        return Long.rotateLeft((hash ^ value ^ (value >>> 32)) * GOLDEN_RATIO, 29) + 1;
    }
}
