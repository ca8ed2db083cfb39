package admm.internal.transport.wire;

import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;

/** Lets Artery carry datagrams. config/akka-cluster.conf binds it. */
public final class DatagramSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    private static final int IDENTIFIER = 0xAD33;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object datagram) {
        return "";
    }

    @Override
    public byte[] toBinary(Object datagram) {
        return Codec.encode(datagram);
    }

    @Override
    public void toBinary(Object datagram, ByteBuffer buffer) {
        buffer.put(toBinary(datagram));
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return (Datagram) Codec.decode(bytes);
        } catch (RuntimeException unreadable) {
            // Artery drops the message on this exception, where any other would close the connection.
            throw new NotSerializableException("not a datagram of this version: " + unreadable.getMessage());
        }
    }

    @Override
    public Object fromBinary(ByteBuffer buffer, String manifest) throws NotSerializableException {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return fromBinary(bytes, manifest);
    }
}
