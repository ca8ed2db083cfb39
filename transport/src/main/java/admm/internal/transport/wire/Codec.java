package admm.internal.transport.wire;

import static java.util.Objects.requireNonNull;

import admm.internal.protocol.Envelope;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;

/** Datagrams and batches of messages as bytes. Doubles keep every bit. */
public final class Codec {
    private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(WireTypes::newKryo);
    private static final int FIRST_BUFFER_BYTES = 256;

    private Codec() {}

    /** Differs between builds whose messages differ. */
    public static String fingerprint() {
        return WireTypes.fingerprint();
    }

    public static byte[] encodeBatch(List<Envelope> batch) {
        return encode(batch);
    }

    public static List<Envelope> decodeBatch(byte[] bytes) {
        return ((List<?>) decode(bytes)).stream().map(Envelope.class::cast).toList();
    }

    public static byte[] encodeDatagram(Datagram datagram) {
        return encode(datagram);
    }

    public static Datagram decodeDatagram(byte[] bytes) {
        return (Datagram) requireNonNull(decode(bytes));
    }

    public static byte[] encodeNames(List<String> names) {
        return encode(names);
    }

    public static List<String> decodeNames(byte[] bytes) {
        return ((List<?>) decode(bytes)).stream().map(String.class::cast).toList();
    }

    static byte[] encode(Object value) {
        Output output = new Output(FIRST_BUFFER_BYTES, -1);
        KRYO.get().writeClassAndObject(output, value);
        return output.toBytes();
    }

    static Object decode(byte[] bytes) {
        return KRYO.get().readClassAndObject(new Input(bytes));
    }
}
