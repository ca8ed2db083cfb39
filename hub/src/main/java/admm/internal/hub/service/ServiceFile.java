package admm.internal.hub.service;

import admm.internal.core.BadInputException;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.ServiceSpec;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file of a running service, which is read again and again so that a change needs no restart. */
public final class ServiceFile<T extends ServiceSpec> {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final Class<T> kind;
    private final Function<T, List<?>> fixed;
    private T current;
    private @Nullable String fault;

    /** {@code fixed} gives the settings that only a restart changes. */
    public ServiceFile(Class<T> kind, T first, Function<T, List<?>> fixed) {
        this.kind = kind;
        this.fixed = fixed;
        this.current = first;
    }

    /** The last settings that could be read. */
    public T current() {
        return current;
    }

    public boolean isBroken() {
        return fault != null;
    }

    /** Returns whether the settings have changed. {@code meanwhile} tells what happens while they cannot be read. */
    public boolean reload(String meanwhile) {
        T before = current;
        try {
            ServiceSpec read = ServiceReader.read(before.file());
            if (!kind.isInstance(read)) {
                throw new BadInputException(before.file() + " is now the file of another kind of service.");
            }
            current = kind.cast(read);
            fault = null;
        } catch (BadInputException unreadable) {
            if (!Objects.equals(fault, unreadable.getMessage())) {
                LOG.warn("{}\n{}", unreadable.getMessage(), meanwhile);
            }
            fault = String.valueOf(unreadable.getMessage());
        }
        if (!current.equals(before)) {
            LOG.info("{} has changed, and is read again.", before.file());
        }
        if (!fixed.apply(current).equals(fixed.apply(before))) {
            LOG.warn("A new name, address, proxy, tls or runs takes effect only after a restart.");
        }
        return !current.equals(before);
    }
}
