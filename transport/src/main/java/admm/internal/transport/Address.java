package admm.internal.transport;

public record Address(String host, int port) {
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
