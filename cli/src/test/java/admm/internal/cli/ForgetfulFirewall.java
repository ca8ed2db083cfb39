package admm.internal.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A proxy on loopback that can forget its connections. They then stay open and carry nothing, while new ones pass. */
final class ForgetfulFirewall implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> forgotten = ConcurrentHashMap.newKeySet();

    ForgetfulFirewall(int targetPort) throws IOException {
        inBackground(() -> {
            while (true) {
                connect(server.accept(), targetPort);
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    void forget() {
        forgotten.addAll(sockets);
    }

    private void connect(Socket caller, int targetPort) throws IOException {
        try {
            Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.addAll(List.of(caller, target));
            inBackground(() -> forward(caller, target));
            inBackground(() -> forward(target, caller));
        } catch (IOException notListening) {
            caller.close();
        }
    }

    private Void forward(Socket from, Socket to) throws IOException {
        byte[] buffer = new byte[1 << 16];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0 && !forgotten.contains(from); ) {
                to.getOutputStream().write(buffer, 0, count);
            }
        } finally {
            if (!forgotten.contains(from)) {
                to.close();
            }
        }
        return null;
    }

    private void inBackground(Callable<Void> task) {
        Future<Void> unused = threads.submit(task);
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
