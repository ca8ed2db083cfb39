package admm.internal.transport;

public record Address(String host, int port) {
    public boolean isLoopback() {
        return host.matches("localhost|127(\\.\\d{1,3}){3}|\\[?::1]?");
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
