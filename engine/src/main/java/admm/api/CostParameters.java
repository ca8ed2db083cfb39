package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.engine.cost.FileDigest;
import admm.internal.job.CostSpec;
import admm.internal.job.config.JobReader;
import admm.internal.models.schema.Levels;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** One cost's keys, from the job and from its private file. It remembers which were read, to refuse the others. */
final class CostParameters implements Parameters {
    private record Entry(Object value, Path source, String place) {}

    private final String type;
    private final String place;
    private final SortedMap<String, Entry> entries = new TreeMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final Set<String> read = new HashSet<>();
    private final StringBuilder localInputs = new StringBuilder();

    CostParameters(CostSpec.Plugin spec, Path jobFile) {
        this.type = spec.type();
        this.place = spec.place() + ", agent " + spec.agent();
        spec.parameters().forEach((key, value) -> entries.put(key, new Entry(value, jobFile, place)));
        if (entries.containsKey(CostSpec.Plugin.PRIVATE)) {
            Path file = existingFile(CostSpec.Plugin.PRIVATE);
            entries.remove(CostSpec.Plugin.PRIVATE);
            asked.clear();
            Map<String, Object> own = JobReader.readParameters(file);
            own.forEach((key, value) -> {
                if (entries.put(key, new Entry(value, file, file + ", agent " + spec.agent())) != null) {
                    throw new BadInputException(place + ": " + key + " is also in " + file + ". Keep one of them.");
                }
            });
            localInputs.append(own);
        }
    }

    String place() {
        return place;
    }

    /** Changes with what the job's own digest cannot see: the private keys, and the content of files. */
    String digest() {
        return localInputs.toString();
    }

    /** For a cost that checks its keys itself. */
    Map<String, Object> all() {
        Map<String, Object> values = new TreeMap<>();
        entries.forEach((key, entry) -> values.put(key, entry.value()));
        return values;
    }

    void requireAllRead() {
        entries.forEach((key, entry) -> {
            if (!read.contains(key)) {
                List<String> others =
                        asked.stream().filter(name -> !name.equals(key)).toList();
                throw new BadInputException(entry.place() + ": a cost of type " + type + " does not read the key "
                        + Names.quote(key) + "." + Names.suggestion(key, others)
                        + (others.isEmpty() ? "" : "\nIts keys are " + Names.list(others) + "."));
            }
        });
    }

    @Override
    public boolean has(String key) {
        asked.add(key);
        return entries.containsKey(key);
    }

    @Override
    public double number(String key) {
        return toNumber(key, entry(key).value(), "a number");
    }

    @Override
    public int integer(String key) {
        double number = toNumber(key, entry(key).value(), "a whole number");
        if (number != (int) number) {
            throw mustBe(key, "a whole number");
        }
        return (int) number;
    }

    @Override
    public boolean flag(String key) {
        return switch (entry(key).value().toString().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mustBe(key, "true or false");
        };
    }

    @Override
    public String text(String key) {
        if (entry(key).value() instanceof String text) {
            return text;
        }
        throw mustBe(key, "a word, or text in double quotes");
    }

    @Override
    public double[] vector(String key) {
        Object value = entry(key).value();
        return toVector(key, value instanceof List<?> items ? items : List.of(value), "a list of numbers");
    }

    @Override
    public double[][] matrix(String key) {
        String form = "a list of rows of equal length, such as [[1, 0], [0, 1]]";
        if (!(entry(key).value() instanceof List<?> rows)) {
            throw mustBe(key, form);
        }
        double[][] matrix = new double[rows.size()][];
        for (int i = 0; i < matrix.length; i++) {
            if (!(rows.get(i) instanceof List<?> row) || (i > 0 && row.size() != matrix[0].length)) {
                throw mustBe(key, form);
            }
            matrix[i] = toVector(key, row, form);
        }
        return matrix;
    }

    @Override
    public Path file(String key) {
        Path file = existingFile(key);
        localInputs.append(FileDigest.of(file));
        return file;
    }

    private Path existingFile(String key) {
        try {
            Path file = entry(key).source().resolveSibling(text(key));
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(entry(key).place() + ": " + key + " names " + file
                        + ", but there is no such file. A path is relative to the file that holds it.");
            }
            return file;
        } catch (InvalidPathException invalid) {
            throw mustBe(key, "a path that this system can open");
        }
    }

    private Entry entry(String key) {
        asked.add(key);
        Entry entry = entries.get(key);
        if (entry == null) {
            List<String> unread = entries.keySet().stream()
                    .filter(name -> !read.contains(name))
                    .toList();
            throw new BadInputException(place + ": a cost of type " + type + " needs the key " + Names.quote(key) + "."
                    + unread.stream()
                            .filter(name ->
                                    !Names.suggestion(name, List.of(key)).isEmpty())
                            .findFirst()
                            .map(name -> " Is " + Names.quote(name) + " a misspelling of it?")
                            .orElse(""));
        }
        read.add(key);
        return entry;
    }

    private double[] toVector(String key, List<?> items, String form) {
        return items.stream().mapToDouble(item -> toNumber(key, item, form)).toArray();
    }

    private double toNumber(String key, Object value, String form) {
        double number = value instanceof Number given
                ? given.doubleValue()
                : value instanceof String text && Levels.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw mustBe(key, form);
        }
        return number;
    }

    private BadInputException mustBe(String key, String form) {
        Entry entry = entry(key);
        return new BadInputException(entry.place() + ": " + key + " is "
                + Names.quote(entry.value().toString()) + ", but must be " + form + ".");
    }
}
