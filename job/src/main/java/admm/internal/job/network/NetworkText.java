package admm.internal.job.network;

import admm.internal.core.BadInputException;
import admm.internal.job.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;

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
        String text = Normalizer.normalize(TextFile.read(path, MAX_BYTES), Normalizer.Form.NFC)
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
}
