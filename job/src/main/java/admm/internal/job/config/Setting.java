package admm.internal.job.config;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.schema.Levels;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;

/** One value of a job with its full key, so that every complaint about it can name the file, line, key and value. */
record Setting(String key, ConfigValue value) {
    boolean isObject() {
        return value instanceof ConfigObject;
    }

    boolean isList() {
        return value instanceof ConfigList;
    }

    boolean is(String word) {
        return value.valueType() == ConfigValueType.STRING && word.equalsIgnoreCase(text());
    }

    /** This section, once it is known to have no other keys. */
    Setting allowing(List<String> known) {
        for (String name : names()) {
            if (!known.contains(name)) {
                Setting unknown = child(name);
                String elsewhere = JobKeys.elsewhere(name);
                throw unknown.error("there is no key " + Names.quote(unknown.key()) + "."
                        + (elsewhere.isEmpty() ? Names.suggestion(name, known) : elsewhere)
                        + "\nThe keys here are " + String.join(", ", known) + ".");
            }
        }
        return this;
    }

    /** The keys of this section that have a value, sorted. */
    List<String> names() {
        List<String> names = new ArrayList<>(object().keySet());
        names.removeIf(name -> !has(name));
        Collections.sort(names);
        return names;
    }

    /** A null takes a key back, as is usual in HOCON. */
    boolean has(String name) {
        ConfigValue found = object().get(name);
        return found != null && found.valueType() != ConfigValueType.NULL;
    }

    Optional<Setting> find(String name) {
        return has(name) ? Optional.of(child(name)) : Optional.empty();
    }

    /** The value, unless it is absent or {@code auto}. */
    Optional<Setting> findUnlessAuto(String name) {
        return has(name) && !child(name).is("auto") ? find(name) : Optional.empty();
    }

    Setting require(String name, String example) {
        if (!has(name)) {
            throw error(keyOf(name) + " is missing. Add it, as in " + name + " = " + example);
        }
        return child(name);
    }

    /** A section inside this one, which is empty if the job leaves it out. */
    Setting section(String name) {
        return has(name)
                ? child(name)
                : new Setting(keyOf(name), ConfigFactory.empty().root().withOrigin(value.origin()));
    }

    Setting child(String name) {
        return new Setting(keyOf(name), requireNonNull(object().get(name)));
    }

    /** The one of these keys that is given, if any. */
    Optional<String> atMostOneOf(String... alternatives) {
        List<String> given = new ArrayList<>(Arrays.asList(alternatives));
        given.removeIf(name -> !has(name));
        if (given.size() > 1) {
            throw child(given.get(1))
                    .error(keyOf(given.get(0)) + " and " + keyOf(given.get(1))
                            + " exclude each other. Keep one of them.");
        }
        return given.isEmpty() ? Optional.empty() : Optional.of(given.get(0));
    }

    /** Refuses keys that would have no effect. */
    void forbid(String reason, String... unwanted) {
        for (String name : unwanted) {
            if (has(name)) {
                throw child(name).error(keyOf(name) + " " + reason + ".");
            }
        }
    }

    /** The entries of a list. A lone value counts as a list of one. */
    List<Setting> items() {
        if (!(value instanceof ConfigList list)) {
            return List.of(this);
        }
        List<Setting> items = new ArrayList<>(list.size());
        for (ConfigValue item : list) {
            items.add(new Setting(key + "[" + (items.size() + 1) + "]", item));
        }
        return items;
    }

    /** A name or word. A number is given as it was written. */
    String text() {
        if (isObject() || isList() || value.valueType() == ConfigValueType.NULL) {
            throw mustBe("a name or a word");
        }
        return value.unwrapped() instanceof String text
                ? text.strip()
                : value.atKey("v").getString("v");
    }

    String name() {
        if (text().isEmpty()) {
            throw mustBe("a name");
        }
        return text();
    }

    List<String> distinctNames() {
        Set<String> names = new LinkedHashSet<>();
        for (Setting item : items()) {
            if (!names.add(item.name())) {
                throw item.error(key + " lists " + Names.quote(item.name()) + " twice.");
            }
        }
        return List.copyOf(names);
    }

    double number() {
        return number("a number", unused -> true);
    }

    double positive() {
        return number("a number above 0", number -> number > 0);
    }

    double number(String range, DoublePredicate allowed) {
        Object raw = isObject() || isList() ? null : value.unwrapped();
        double number = raw instanceof Number given ? given.doubleValue() : Double.NaN;
        if (raw instanceof String text && Levels.isNumber(text.strip())) {
            number = Double.parseDouble(text);
        }
        if (!Double.isFinite(number) || !allowed.test(number)) {
            throw mustBe(range);
        }
        return number;
    }

    int whole(int least, int most) {
        return (int) number(
                "a whole number from " + least + " to " + most,
                number -> number >= least && number <= most && number == Math.rint(number));
    }

    long seed() {
        try {
            return new BigDecimal(text()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw mustBe("a whole number of at most 18 digits");
        }
    }

    boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mustBe("true or false");
        };
    }

    /** A bare number is refused, as HOCON would silently take it for milliseconds. */
    Duration duration() {
        String form = "a time with its unit, from 0s to 365d, such as 30s or 10m";
        try {
            Duration duration = value.atKey("v").getDuration("v");
            if (duration.isNegative() || duration.toDays() > 365 || (Levels.isNumber(text()) && !duration.isZero())) {
                throw mustBe(form);
            }
            return duration;
        } catch (ConfigException e) {
            throw mustBe(form);
        }
    }

    <E extends Enum<E>> E choice(Class<E> type) {
        List<String> words = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            words.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return type.getEnumConstants()[words.indexOf(choice(words))];
    }

    String choice(List<String> words) {
        String word = text().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw error(key + " is " + shown() + ", but must be one of " + String.join(", ", words) + "."
                    + Names.suggestion(word, words));
        }
        return word;
    }

    BadInputException mustBe(String what) {
        return error(key + " is " + shown() + ", but must be " + what + ".");
    }

    BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    /** The file and line. */
    String place() {
        return value.origin()
                .description()
                .replaceFirst("^merge of ", "")
                .replaceAll("(--set [^:]*): 1", "$1")
                .replaceAll(": (\\d+)(-\\d+)?(,|$)", ", line $1$3");
    }

    private String shown() {
        return Names.quote(
                value.unwrapped() instanceof String text ? text : value.render(ConfigRenderOptions.concise()));
    }

    private ConfigObject object() {
        if (value instanceof ConfigObject object) {
            return object;
        }
        throw mustBe("a section in braces, { … }");
    }

    private String keyOf(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }
}
