package admm.internal.transport.wire;

import akka.serialization.ByteBufferSerializer;
import akka.serialization.SerializerWithStringManifest;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;

/** Lets Artery carry packets. config/akka-cluster.conf binds it. */
public final class PacketSerializer extends SerializerWithStringManifest implements ByteBufferSerializer {
    private static final int IDENTIFIER = 0xAD33;

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object packet) {
        return "";
    }

    @Override
    public byte[] toBinary(Object packet) {
        return Codec.encode(packet);
    }

    @Override
    public void toBinary(Object packet, ByteBuffer buffer) {
        buffer.put(toBinary(packet));
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return (Packet) Codec.decode(bytes);
        } catch (RuntimeException unreadable) {
            // Artery drops the message on this exception, where any other would close the connection.
            throw new NotSerializableException("not a packet of this version: " + unreadable.getMessage());
        }
    }

    @Override
    public Object fromBinary(ByteBuffer buffer, String manifest) throws NotSerializableException {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return fromBinary(bytes, manifest);
    }
}
