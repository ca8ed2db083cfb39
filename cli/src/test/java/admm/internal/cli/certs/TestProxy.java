package admm.internal.cli.certs;

import admm.internal.transport.Address;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;

/** An HTTP proxy on loopback that tunnels every request to one port, whatever host it names. */
final class TestProxy implements AutoCloseable {
    final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    volatile String status = "200 Connection established";

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final int targetPort;

    TestProxy(int targetPort) throws IOException {
        this.targetPort = targetPort;
        background(() -> {
            while (true) {
                Socket caller = server.accept();
                sockets.add(caller);
                background(() -> serve(caller));
            }
        });
    }

    Address address() {
        return new Address("127.0.0.1", server.getLocalPort());
    }

    private long serve(Socket caller) throws IOException {
        try (caller) {
            StringBuilder request = new StringBuilder();
            while (request.indexOf("\r\n\r\n") < 0) {
                request.append((char) new DataInputStream(caller.getInputStream()).readByte());
            }
            String answer = status;
            requests.add(request.toString());
            caller.setTcpNoDelay(true);
            for (byte each : ("HTTP/1.1 " + answer + "\r\nVia: test\r\n\r\n").getBytes(StandardCharsets.US_ASCII)) {
                caller.getOutputStream().write(each);
            }
            if (!answer.startsWith("200")) {
                return 0;
            }
            Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.add(target);
            target.setTcpNoDelay(true);
            background(() -> {
                try (target) {
                    return caller.getInputStream().transferTo(target.getOutputStream());
                }
            });
            return target.getInputStream().transferTo(caller.getOutputStream());
        }
    }

    private void background(Callable<Long> task) {
        Future<Long> unused = threads.submit(task);
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdown();
    }
}
