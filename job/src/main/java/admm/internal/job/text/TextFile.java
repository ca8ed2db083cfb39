package admm.internal.job.text;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.HeldTable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;

/** Turns a file into bytes in which ASCII stands for itself: gzip is undone, UTF-16 recoded and a BOM left out. */
public final class TextFile {
    private static final int HEAD_BYTES = 256;
    private static final int GZIP_BUFFER_BYTES = 1 << 16;
    private static final String[][] BINARY_FORMATS = {
        {"PK\3\4", "a zip archive or a spreadsheet workbook"},
        {"\320\317\21\340", "an Excel workbook"},
        {"PAR1\25", "a Parquet file"},
        {"BZh91AY", "compressed with bzip2"},
        {"\3757zXZ", "compressed with xz"},
        {"(\265/\375", "compressed with zstd"},
        {"%PDF-", "a PDF document"}
    };

    private TextFile() {}

    public static InputStream open(DataFile file) throws IOException {
        HeldTable held = file.held();
        return held == null ? open(file.path()) : held.open();
    }

    public static InputStream open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    Files.exists(file)
                            ? file + " is a folder, a pipe or a device. Give the path of a file."
                            : "There is no file " + file + "." + neighbour(file));
        }
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            if (head(in).startsWith("\37\213")) {
                in = new BufferedInputStream(new GZIPInputStream(in, GZIP_BUFFER_BYTES));
            }
            return asciiCompatible(file, in);
        } catch (IOException | BadInputException e) {
            in.close();
            throw e;
        }
    }

    /** The whole text of a small file. */
    public static String read(Path file, int maxBytes) {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(file + " is larger than the limit of " + (maxBytes >> 20) + " MiB.");
            }
            return decode(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** As UTF-8 where that is valid, else as Windows-1252. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf(0xFFFD) < 0) {
            return text;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, from, to - from, Charset.forName("windows-1252"));
        }
    }

    public static BadInputException unreadable(Path file, IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "permission is denied"
                : "it is damaged or cut short (" + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                        + ")";
        return new BadInputException("Cannot read " + file + ": " + reason + ".", cause);
    }

    private static InputStream asciiCompatible(Path file, InputStream in) throws IOException {
        String head = head(in);
        for (String[] format : BINARY_FORMATS) {
            if (head.startsWith(format[0])) {
                throw notText(file, format[1]);
            }
        }
        if (head.startsWith("\357\273\277")) {
            in.skipNBytes(3);
            return in;
        }
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return new Recoded(in, Charset.forName("UTF-32"));
        }
        if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            return new Recoded(in, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return in;
        }
        if (Math.min(zeros[0], zeros[1]) == 0 && zeros[0] + zeros[1] > head.length() / 4) {
            return new Recoded(in, zeros[0] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        throw notText(file, "binary");
    }

    private static BadInputException notText(Path file, String kind) {
        return new BadInputException(
                file + " is " + kind + ", not text.\nSave it as text, such as CSV, plain or gzipped.");
    }

    private static String head(InputStream in) throws IOException {
        in.mark(HEAD_BYTES);
        String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        return head;
    }

    private static String neighbour(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        String[] names = folder == null ? null : folder.toFile().list();
        return names == null
                ? ""
                : Names.suggestion(String.valueOf(missing.getFileName()), new TreeSet<>(Arrays.asList(names)));
    }
}
