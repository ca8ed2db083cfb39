package admm.internal.job.network;

import admm.internal.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;

/** A network file's text, with "\n" at the end of every line, and the errors that point into it. */
record NetworkText(Path path, String text) {
    private static final int MAX_BYTES = 128 << 20;
    private static final int QUOTED_LENGTH = 80;

    static NetworkText read(Path path) {
        NetworkText unread = new NetworkText(path, "");
        if (!Files.isRegularFile(path)) {
            throw unread.error((Files.exists(path) ? "is not a plain file" : "does not exist")
                    + ".\nCheck network.file, which is relative to the job file.");
        }
        byte[] bytes;
        try (InputStream plain = Files.newInputStream(path)) {
            bytes = plain.readNBytes(MAX_BYTES + 1);
            if (startsWith(bytes, 0x1f, 0x8b)) {
                try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    bytes = packed.readNBytes(MAX_BYTES + 1);
                }
            }
        } catch (IOException e) {
            throw unread.error("cannot be read: " + e.getMessage() + ".\nCheck that it is whole and readable.");
        }
        if (bytes.length > MAX_BYTES) {
            throw unread.error(
                    "is larger than the limit of " + (MAX_BYTES >> 20) + " MiB.\nA plain edge list is smaller.");
        }
        String text = Normalizer.normalize(decode(bytes), Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ');
        if (text.indexOf('\0') >= 0) {
            throw unread.error("is not text.\nUnpack it, or export it as an edge list, GraphML, GML or DOT.");
        }
        return new NetworkText(path, text.endsWith("\n") ? text : text + "\n");
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    boolean startsALine(String start) {
        return text.startsWith(start) || text.contains("\n" + start);
    }

    /** @param fault continues the sentence that the file's name begins */
    BadInputException error(String fault) {
        return new BadInputException("The network file " + path + " " + fault);
    }

    /** The place and the fault, then the line itself, then the way out. */
    BadInputException errorAt(int line, String fault, String remedy) {
        int shown = (int) Math.max(1, Math.min(line, text.lines().count()));
        String content = text.lines().skip(shown - 1L).findFirst().orElse("").strip();
        return new BadInputException(path + ", line " + shown + ": " + fault + ".\n"
                + (content.isEmpty() ? "" : "    " + abridged(content) + "\n") + remedy);
    }

    static String abridged(String value) {
        String printable = value.replaceAll("\\p{Cntrl}", " ");
        return printable.length() <= QUOTED_LENGTH ? printable : printable.substring(0, QUOTED_LENGTH) + "...";
    }

    private static String decode(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }
}
