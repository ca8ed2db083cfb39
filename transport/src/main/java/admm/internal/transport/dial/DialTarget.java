package admm.internal.transport.dial;

import admm.internal.transport.Address;
import java.util.Optional;

/**
 * Whom to call.
 *
 * @param proxy an HTTP proxy, which is asked to CONNECT to the address
 * @param proxyLogin as user:password
 * @param name that the side called must have. Without it, a certificate for the address's host is enough.
 */
public record DialTarget(Address address, Optional<Address> proxy, Optional<String> proxyLogin, Optional<String> name) {
    /** The login is in no file of admm's, since jobs are copied into run folders and passed around. */
    public static final String LOGIN_VARIABLE = "ADMM_PROXY_LOGIN";

    public DialTarget(Address address, Optional<Address> proxy) {
        this(
                address,
                proxy,
                Optional.ofNullable(System.getenv(LOGIN_VARIABLE)).filter(login -> !login.isEmpty()),
                Optional.empty());
    }

    public DialTarget expecting(String expected) {
        return new DialTarget(address, proxy, proxyLogin, Optional.of(expected));
    }

    /** Leaves out the login. */
    @Override
    public String toString() {
        return address + proxy.map(through -> " through the proxy " + through).orElse("");
    }
}
