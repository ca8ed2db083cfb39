package admm.internal.job.config;

import admm.internal.models.schema.Levels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** A cost's parameter, compiled once so that a template can make it for very many agents. */
sealed interface Parameter {
    /** A number, string or boolean, or a list or map of those. */
    Object draw(Random random);

    /** How many plain values it holds. */
    default long size() {
        return 1;
    }

    static Parameter of(Setting given, boolean template) {
        if (given.isList()) {
            return new Items(
                    given.items().stream().map(item -> of(item, template)).toList());
        }
        if (!given.isObject()) {
            Object value = given.value().unwrapped();
            if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
                throw given.mustBe("a finite number");
            }
            return new Fixed(
                    value instanceof String text && Levels.isNumber(text) && ".+".indexOf(text.charAt(0)) >= 0
                            ? given.number()
                            : value);
        }
        if (!given.has("uniform") && !given.has("normal")) {
            return entries(given, given.names(), template);
        }
        if (!template) {
            throw given.error(
                    given.key() + " is random, which only a template may be: costs { agents = …, type = … }.");
        }
        boolean uniform = given.allowing(List.of("uniform", "normal"))
                .atMostOneOf("uniform", "normal")
                .equals(Optional.of("uniform"));
        Setting range = given.child(uniform ? "uniform" : "normal");
        double[] ends = range.items().stream().mapToDouble(Setting::number).toArray();
        if (ends.length != 2 || ends[1] < (uniform ? ends[0] : 0)) {
            throw range.mustBe(uniform ? "[low, high]" : "[mean, deviation], with a deviation of at least 0");
        }
        return uniform ? new Uniform(ends[0], ends[1]) : new Normal(ends[0], ends[1]);
    }

    static Entries entries(Setting section, List<String> names, boolean template) {
        return new Entries(
                names,
                names.stream().map(name -> of(section.child(name), template)).toList());
    }

    record Fixed(Object value) implements Parameter {
        @Override
        public Object draw(Random random) {
            return value;
        }
    }

    record Uniform(double low, double high) implements Parameter {
        @Override
        public Object draw(Random random) {
            return low + (high - low) * random.nextDouble();
        }
    }

    record Normal(double mean, double deviation) implements Parameter {
        @Override
        public Object draw(Random random) {
            return mean + deviation * random.nextGaussian();
        }
    }

    record Items(List<Parameter> items) implements Parameter {
        @Override
        public Object draw(Random random) {
            List<Object> drawn = new ArrayList<>(items.size());
            for (Parameter item : items) {
                drawn.add(item.draw(random));
            }
            return Collections.unmodifiableList(drawn);
        }

        @Override
        public long size() {
            return items.stream().mapToLong(Parameter::size).sum();
        }
    }

    /** Drawn in the order of the sorted names, so that the order in the file does not matter. */
    record Entries(List<String> names, List<Parameter> values) implements Parameter {
        @Override
        public Map<String, Object> draw(Random random) {
            Map<String, Object> drawn = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                drawn.put(names.get(i), values.get(i).draw(random));
            }
            return Collections.unmodifiableMap(drawn);
        }

        @Override
        public long size() {
            return new Items(values).size();
        }
    }
}
