package admm.internal.transport.wire;

import admm.internal.core.Digests;
import admm.internal.protocol.Envelope;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The classes that may travel, each under an id of its own; Kryo refuses all others. The ids of what it takes to refuse a
 * node are fixed for good. The other classes are found by walking their declarations, so none can be forgotten, and nodes compare the
 * {@link #fingerprint} of that list before they exchange any.
 */
final class WireTypes {
    private static final int FIRST_ID = 20;

    private static final List<Class<?>> FIXED = List.of(
            List.class,
            byte[].class,
            int[].class,
            long[].class,
            double[].class,
            boolean[].class,
            Packet.LegacyHello.class,
            Packet.LegacyEnd.class,
            Packet.Addressed.class,
            Hello.class,
            Attempt.class,
            End.class,
            Bye.class,
            Datagram.Unable.class,
            Datagram.Refusal.class);

    private static final List<Class<?>> ALL = all();

    private WireTypes() {}

    static String fingerprint() {
        return fingerprintOf(ALL);
    }

    static String fingerprintOf(List<Class<?>> types) {
        return Digests.of(types.stream().map(WireTypes::shapeOf).collect(Collectors.joining()))
                .substring(0, 8);
    }

    /** Kryo sends an enum's constant as its ordinal, so their order counts as much as a record's components. */
    private static String shapeOf(Class<?> type) {
        return type.getName()
                + (type.isEnum()
                        ? Arrays.stream(type.getEnumConstants())
                                .map(constant -> ((Enum<?>) constant).name())
                                .toList()
                        : Arrays.toString(type.getRecordComponents()));
    }

    static Kryo newKryo() {
        Kryo kryo = new Kryo() {
            @Override
            @SuppressWarnings("rawtypes") // Kryo declares it so.
            public Registration getRegistration(Class type) {
                return super.getRegistration(List.class.isAssignableFrom(type) ? List.class : type);
            }
        };
        kryo.setMaxDepth(32);
        for (int i = 0; i < ALL.size(); i++) {
            Class<?> type = ALL.get(i);
            Serializer<?> plain = type == List.class ? new ListSerializer() : kryo.getDefaultSerializer(type);
            kryo.register(type, type.isArray() ? new LengthChecked<>(plain) : plain, FIRST_ID + i);
        }
        return kryo;
    }

    private static List<Class<?>> all() {
        Set<Class<?>> found = new LinkedHashSet<>(FIXED);
        walk(Packet.class, found, new HashSet<>());
        walk(Envelope.class, found, new HashSet<>());
        return List.copyOf(found);
    }

    private static void walk(Type declared, Set<Class<?>> found, Set<Type> seen) {
        if (!seen.add(declared)) {
            return;
        }
        if (declared instanceof ParameterizedType list && list.getRawType() == List.class) {
            walk(list.getActualTypeArguments()[0], found, seen);
        } else if (!(declared instanceof Class<?> type)) {
            throw new IllegalStateException(declared + " cannot travel");
        } else if (type.isArray()) {
            found.add(type);
            walk(type.getComponentType(), found, seen);
        } else if (type.isRecord()) {
            found.add(type);
            Arrays.stream(type.getRecordComponents())
                    .forEach(component -> walk(component.getGenericType(), found, seen));
        } else if (type.isEnum()) {
            found.add(type);
        } else if (type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses())
                    .sorted(Comparator.comparing(Class::getName))
                    .forEach(kind -> walk(kind, found, seen));
        } else if (!type.isPrimitive()
                && !List.of(String.class, Long.class, Integer.class, Double.class, Boolean.class)
                        .contains(type)) {
            throw new IllegalStateException(type + " cannot travel");
        }
    }

    /** Every item takes at least a byte, so a length beyond the bytes that are left is refused before it is allocated. */
    private static int checked(int length, Input input) {
        if (length < 0 || length > input.limit() - input.position() + 1) {
            throw new KryoException("a length of " + length + " runs past the message's end");
        }
        return length;
    }

    private static final class LengthChecked<T> extends Serializer<T> {
        private final Serializer<T> plain;

        LengthChecked(Serializer<T> plain) {
            super(plain.getAcceptsNull());
            this.plain = plain;
        }

        @Override
        public void write(Kryo kryo, Output output, T array) {
            plain.write(kryo, output, array);
        }

        @Override
        public T read(Kryo kryo, Input input, Class<? extends T> type) {
            int start = input.position();
            checked(input.readVarInt(true), input);
            input.setPosition(start);
            return plain.read(kryo, input, type);
        }
    }

    private static final class ListSerializer extends Serializer<List<?>> {
        @Override
        public void write(Kryo kryo, Output output, List<?> items) {
            output.writeVarInt(items.size(), true);
            items.forEach(item -> kryo.writeClassAndObject(output, item));
        }

        @Override
        public List<?> read(Kryo kryo, Input input, Class<? extends List<?>> type) {
            Object[] items = new Object[checked(input.readVarInt(true), input)];
            Arrays.setAll(items, i -> kryo.readClassAndObject(input));
            return Collections.unmodifiableList(Arrays.asList(items));
        }
    }
}
