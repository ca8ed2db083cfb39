package admm.internal.hub.message;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.engine.Version;
import admm.internal.protocol.checkpoint.StateCodec;
import admm.internal.transport.wire.Codec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Messages as bytes. The version comes first in every version, so that another one is refused by name. */
public final class Messages {
    private static final String VERSION = Version.current() + "+" + Codec.fingerprint();

    /** An answer has the serial of its request. */
    public record Numbered<T>(long serial, T message) {}

    public record Header(String version, String kind, long serial) {}

    private Messages() {}

    public static byte[] encode(Object message) {
        return encode(0, message);
    }

    public static byte[] encode(long serial, Object message) {
        try {
            return StateCodec.write(new Header(VERSION, kindOf(message.getClass()), serial), message);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Empty for a message that is not of the given sealed type. {@code sender} begins a sentence. */
    public static <T> Optional<Numbered<T>> decode(byte[] bytes, Class<T> type, String sender) {
        try {
            StateCodec.Reader reader = new StateCodec.Reader(bytes);
            Header header = reader.read(Header.class);
            if (!VERSION.equals(header.version())) {
                throw new BadInputException(sender + " runs version " + Names.quote(String.valueOf(header.version()))
                        + " of admm, and this is '" + VERSION + "'. Install the same one on both.");
            }
            for (Class<?> kind : type.getPermittedSubclasses()) {
                if (kindOf(kind).equals(header.kind())) {
                    return Optional.of(new Numbered<>(header.serial(), type.cast(reader.read(kind))));
                }
            }
            return Optional.empty();
        } catch (IOException malformed) {
            throw new BadInputException(sender + " has sent a message that cannot be read.", malformed);
        }
    }

    private static String kindOf(Class<?> kind) {
        return kind.getName().substring(kind.getPackageName().length() + 1);
    }
}
