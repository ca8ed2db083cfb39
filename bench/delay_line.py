"""A TCP relay on loopback that delays every byte, as a wide-area line does."""

import socket
import threading
import time
from contextlib import ExitStack, suppress
from queue import SimpleQueue

LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 60


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return int(probe.getsockname()[1])


def connect_once_listening(port: int) -> socket.socket:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return socket.create_connection((LOOPBACK, port))
        except ConnectionRefusedError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.05)


class DelayLine(ExitStack):
    """Callers dial `port`, and reach the target's after `seconds` each way."""

    def __init__(self, target_port: int, seconds: float) -> None:
        super().__init__()
        self._target_port, self._seconds = target_port, seconds
        self._server = self.enter_context(socket.create_server((LOOPBACK, 0)))
        self._server.settimeout(PATIENCE_SECONDS)
        self.port: int = self._server.getsockname()[1]

    def put_through(self, callers: int) -> None:
        """Returns once all have called and the target listens, so that no process's start counts in what follows."""
        near = [self.enter_context(self._server.accept()[0]) for _ in range(callers)]
        far = [self.enter_context(connect_once_listening(self._target_port)) for _ in near]
        for caller, target in zip(near, far, strict=True):
            self._carry(caller, target)
            self._carry(target, caller)

    def _carry(self, source: socket.socket, sink: socket.socket) -> None:
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        underway: SimpleQueue[tuple[float, bytes]] = SimpleQueue()

        def read() -> None:
            with suppress(OSError):
                while data := source.recv(1 << 16):
                    underway.put((time.monotonic() + self._seconds, data))
            underway.put((time.monotonic() + self._seconds, b""))

        def write() -> None:
            with suppress(OSError):
                while True:
                    due, data = underway.get()
                    time.sleep(max(0, due - time.monotonic()))
                    if not data:
                        sink.shutdown(socket.SHUT_WR)
                        return
                    sink.sendall(data)

        for work in (read, write):
            threading.Thread(target=work, daemon=True).start()
