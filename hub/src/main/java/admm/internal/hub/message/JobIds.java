package admm.internal.hub.message;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.core.Names;
import admm.internal.core.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A job's id, which also names its folders. The analyst makes it, so that a repeated submission is the same job. */
public final class JobIds {
    private static final Pattern FORM = Pattern.compile("\\d{8}-\\d{6}-[\\w-]{1,60}");
    private static final int MAX_LABEL_CHARACTERS = 40;

    private JobIds() {}

    /** Such as 20260131-094500-250-heart-3fa9c2. Jobs are listed by id, and several can come in one second. */
    public static String create(String jobFile) {
        String label = jobFile.replaceFirst("\\.[^.]*$", "").replaceAll("[^\\w-]", "_");
        return Words.format(
                "%s-%s-%06x",
                DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(Instant.now()),
                label.substring(0, Math.min(label.length(), MAX_LABEL_CHARACTERS)),
                ThreadLocalRandom.current().nextInt(1 << 24));
    }

    public static boolean isValid(String id) {
        return FORM.matcher(id).matches();
    }

    /** The one way from an id to a folder. */
    public static Path folder(Path parent, String id) {
        if (!isValid(id)) {
            throw new BadInputException(Names.quote(id) + " is not a job's id. `admm jobs` lists them.");
        }
        return parent.resolve(id);
    }

    /** The ids that have a folder, the newest first. */
    public static List<String> under(Path parent) {
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.map(folder -> String.valueOf(folder.getFileName()))
                    .filter(JobIds::isValid)
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException failure) {
            throw new BadInputException("Cannot list " + FileErrors.explain(parent, failure), failure);
        }
    }
}
