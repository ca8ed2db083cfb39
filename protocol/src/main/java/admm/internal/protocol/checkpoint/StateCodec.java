package admm.internal.protocol.checkpoint;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.Symmetric;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns state records into bytes and back, by their declarations.
 *
 * <p>Components, enum constants and the kinds of a sealed type go by name, so a record may reorder its components, and
 * gain a nullable one, and still read what it wrote before. A record's names are written once, where it first occurs. A
 * dense matrix is written as one triangle, and once however often it is referred to.
 */
public final class StateCodec {
    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    private StateCodec() {}

    public static byte[] write(Object... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Writer writer = new Writer(new DataOutputStream(bytes));
        try {
            for (Object value : values) {
                writer.write(value.getClass(), value);
            }
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalStateException("a state record must be public", hidden);
        }
        return bytes.toByteArray();
    }

    /** Without the package, so that a class may move. */
    private static String nameOf(Class<?> kind) {
        return kind.getName().substring(kind.getPackageName().length() + 1);
    }

    private static final class Writer {
        private final DataOutputStream out;
        private final Set<Class<?>> described = new HashSet<>();
        private final IdentityHashMap<Symmetric.Dense, Integer> matrices = new IdentityHashMap<>();

        Writer(DataOutputStream out) {
            this.out = out;
        }

        void write(Type declared, @Nullable Object value) throws IOException, ReflectiveOperationException {
            if (!(declared instanceof Class<?> plain && plain.isPrimitive())) {
                out.writeBoolean(value != null);
            }
            if (value == null) {
                return;
            }
            if (declared instanceof Class<?> type && type.isInterface()) {
                text(nameOf(value.getClass()));
            }
            if (value instanceof Boolean flag) {
                out.writeBoolean(flag);
            } else if (value instanceof Integer number) {
                out.writeInt(number);
            } else if (value instanceof Long number) {
                out.writeLong(number);
            } else if (value instanceof Double number) {
                out.writeDouble(number);
            } else if (value instanceof String text) {
                text(text);
            } else if (value instanceof Enum<?> constant) {
                text(constant.name());
            } else if (value instanceof double[] vector) {
                vector(vector);
            } else if (value instanceof byte[] bytes) {
                out.writeInt(bytes.length);
                out.write(bytes);
            } else if (value instanceof Symmetric.Dense matrix) {
                matrix(matrix);
            } else if (value instanceof List<?> items && declared instanceof ParameterizedType list) {
                out.writeInt(items.size());
                for (Object item : items) {
                    write(list.getActualTypeArguments()[0], item);
                }
            } else if (value.getClass().isArray()) {
                out.writeInt(Array.getLength(value));
                for (int i = 0; i < Array.getLength(value); i++) {
                    write(value.getClass().getComponentType(), Array.get(value, i));
                }
            } else {
                components((Record) value);
            }
        }

        private void components(Record value) throws IOException, ReflectiveOperationException {
            List<RecordComponent> components = COMPONENTS.get(value.getClass());
            if (described.add(value.getClass())) {
                write(
                        String[].class,
                        components.stream().map(RecordComponent::getName).toArray(String[]::new));
            }
            for (RecordComponent component : components) {
                write(component.getGenericType(), component.getAccessor().invoke(value));
            }
        }

        private void matrix(Symmetric.Dense matrix) throws IOException {
            Integer known = matrices.putIfAbsent(matrix, matrices.size());
            out.writeInt(known == null ? matrices.size() - 1 : known);
            if (known == null) {
                out.writeInt(matrix.dimension());
                vector(matrix.packed());
            }
        }

        private void vector(double[] values) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, Double.BYTES));
            bytes.asDoubleBuffer().put(values);
            out.writeInt(values.length);
            out.write(bytes.array());
        }

        private void text(String text) throws IOException {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    /** Reads values in the order in which they were written. */
    public static final class Reader {
        private final FieldReader in;
        private final Map<Class<?>, List<String>> names = new HashMap<>();
        private final List<Symmetric.Dense> matrices = new ArrayList<>();

        public Reader(byte[] bytes) {
            this.in = new FieldReader(bytes);
        }

        public <T> T read(Class<T> type) throws IOException {
            try {
                return type.cast(requireNonNull(value(type)));
            } catch (ReflectiveOperationException | RuntimeException misfit) {
                throw new IOException(
                        "A checkpoint does not hold the " + nameOf(type) + " of this version, and is passed over.",
                        misfit);
            }
        }

        private @Nullable Object value(Type declared) throws ReflectiveOperationException {
            if (!(declared instanceof Class<?> plain && plain.isPrimitive()) && !in.flag()) {
                return null;
            }
            if (declared instanceof ParameterizedType list) {
                return Collections.unmodifiableList(items(list.getActualTypeArguments()[0]));
            }
            Class<?> type = (Class<?>) declared;
            return content(type.isInterface() ? named(type.getPermittedSubclasses(), StateCodec::nameOf) : type);
        }

        private Object content(Class<?> type) throws ReflectiveOperationException {
            if (type == boolean.class || type == Boolean.class) {
                return in.flag();
            } else if (type == int.class || type == Integer.class) {
                return in.integer();
            } else if (type == long.class || type == Long.class) {
                return in.count();
            } else if (type == double.class || type == Double.class) {
                return in.number();
            } else if (type == String.class) {
                return in.text();
            } else if (type.isEnum()) {
                return named(type.getEnumConstants(), constant -> ((Enum<?>) constant).name());
            } else if (type == double[].class) {
                return in.vector();
            } else if (type == byte[].class) {
                return in.bytes();
            } else if (type == Symmetric.Dense.class) {
                return matrix();
            }
            return type.isArray() ? array(type.getComponentType()) : components(type);
        }

        private Object components(Class<?> type) throws ReflectiveOperationException {
            if (!names.containsKey(type)) {
                names.put(type, List.of((String[]) requireNonNull(value(String[].class))));
            }
            List<String> stored = requireNonNull(names.get(type));
            List<RecordComponent> components = COMPONENTS.get(type);
            List<String> declared =
                    components.stream().map(RecordComponent::getName).toList();
            @Nullable Object[] values = new Object[components.size()];
            for (String name : stored) {
                int place = declared.indexOf(name);
                values[place] = value(components.get(place).getGenericType());
            }
            for (RecordComponent component : components) {
                if (!stored.contains(component.getName())
                        && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    throw new NoSuchFieldException(component.getName());
                }
            }
            return type.getConstructor(
                            components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        }

        private Object array(Class<?> element) throws ReflectiveOperationException {
            List<@Nullable Object> items = items(element);
            Object array = Array.newInstance(element, items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        }

        private List<@Nullable Object> items(Type item) throws ReflectiveOperationException {
            List<@Nullable Object> items = new ArrayList<>();
            for (int left = in.integer(); left > 0; left--) {
                items.add(value(item));
            }
            return items;
        }

        private Symmetric.Dense matrix() {
            int place = in.integer();
            if (place == matrices.size()) {
                matrices.add(Symmetric.unpack(in.integer(), in.vector()).dense());
            }
            return matrices.get(place);
        }

        private <T> T named(T[] choices, Function<T, String> name) {
            String stored = in.text();
            return Arrays.stream(choices)
                    .filter(choice -> name.apply(choice).equals(stored))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
