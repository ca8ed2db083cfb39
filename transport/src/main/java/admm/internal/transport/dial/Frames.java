package admm.internal.transport.dial;

import admm.internal.transport.Presence;
import admm.internal.transport.dial.Frame.Goodbye;
import admm.internal.transport.dial.Frame.Greeting;
import admm.internal.transport.dial.Frame.Heartbeat;
import admm.internal.transport.dial.Frame.Join;
import admm.internal.transport.dial.Frame.Leave;
import admm.internal.transport.dial.Frame.MessagePart;
import admm.internal.transport.dial.Frame.Routed;
import admm.internal.transport.dial.Frame.Sighting;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A frame is its length in four bytes, its kind in one, and its fields as {@link DataOutputStream} writes them. */
final class Frames {
    static final int VERSION = 1;
    static final int LENGTH_BYTES = Integer.BYTES;

    /** As large as Artery's frames, so that every datagram fits. */
    static final int MAX_BYTES = 256 << 10;

    private static final int GREETING = 1;
    private static final int GOODBYE = 2;
    private static final int HEARTBEAT = 3;
    private static final int MESSAGE_PART = 4;
    private static final int JOIN = 5;
    private static final int LEAVE = 6;
    private static final int SIGHTING = 7;
    private static final int ROUTED = 8;

    private Frames() {}

    static byte[] encode(Frame frame) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(0);
            write(frame, out);
        } catch (IOException tooLong) {
            throw new IllegalArgumentException(tooLong);
        }
        if (bytes.size() > MAX_BYTES) {
            throw new IllegalArgumentException("a frame of " + bytes.size() + " bytes is too long");
        }
        return ByteBuffer.wrap(bytes.toByteArray())
                .putInt(bytes.size() - LENGTH_BYTES)
                .array();
    }

    /** Takes one whole frame, with its length. */
    static Frame decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        in.skipNBytes(LENGTH_BYTES);
        int kind = in.readByte();
        return switch (kind) {
            case GREETING -> new Greeting(in.readInt(), in.readUTF());
            case GOODBYE -> new Goodbye(in.readBoolean(), in.readUTF());
            case HEARTBEAT -> new Heartbeat();
            case MESSAGE_PART -> new MessagePart(in.readBoolean(), in.readAllBytes());
            case JOIN -> new Join(in.readUTF(), in.readBoolean());
            case LEAVE -> new Leave(in.readUTF());
            case SIGHTING -> new Sighting(in.readUTF(), in.readUTF(), presence(in.readUTF()));
            case ROUTED -> new Routed(in.readUTF(), in.readUTF(), in.readUTF(), in.readAllBytes());
            default -> throw new IOException("no frame is of kind " + kind);
        };
    }

    private static void write(Frame frame, DataOutputStream out) throws IOException {
        if (frame instanceof Greeting greeting) {
            out.writeByte(GREETING);
            out.writeInt(greeting.version());
            out.writeUTF(greeting.name());
        } else if (frame instanceof Goodbye goodbye) {
            out.writeByte(GOODBYE);
            out.writeBoolean(goodbye.refusal());
            out.writeUTF(goodbye.reason());
        } else if (frame instanceof Heartbeat) {
            out.writeByte(HEARTBEAT);
        } else if (frame instanceof MessagePart part) {
            out.writeByte(MESSAGE_PART);
            out.writeBoolean(part.last());
            out.write(part.bytes());
        } else if (frame instanceof Join join) {
            out.writeByte(JOIN);
            out.writeUTF(join.job());
            out.writeBoolean(join.isAnswer());
        } else if (frame instanceof Leave leave) {
            out.writeByte(LEAVE);
            out.writeUTF(leave.job());
        } else if (frame instanceof Sighting sighting) {
            out.writeByte(SIGHTING);
            out.writeUTF(sighting.job());
            out.writeUTF(sighting.node());
            out.writeUTF(sighting.presence().name());
        } else if (frame instanceof Routed routed) {
            out.writeByte(ROUTED);
            out.writeUTF(routed.job());
            out.writeUTF(routed.from());
            out.writeUTF(routed.to());
            out.write(routed.datagram());
        }
    }

    private static Presence presence(String name) throws IOException {
        try {
            return Presence.valueOf(name);
        } catch (IllegalArgumentException unknown) {
            throw new IOException(unknown);
        }
    }
}
