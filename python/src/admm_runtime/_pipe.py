"""The client's side of the pipe protocol, and the one JVM that all calls share."""

import atexit
import contextlib
import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import IO, Any, cast

from . import _program
from .errors import AdmmError

PROTOCOL = 1
# The program itself gives a run 3 s once its input has closed.
CLOSE_SECONDS = 8

Message = dict[str, Any]
# Hears each message of a command, and returns the answer to a call.
Listener = Callable[[Message], Message | None]


@dataclass(frozen=True)
class Done:
    exit_code: int
    out: str
    err: str


def encode(message: Message) -> bytes:
    return json.dumps(message, allow_nan=False).encode() + b"\n"


class Pipe:
    """A JVM that runs `admm pipe`. It ends when its input closes, so it does not outlive even a killed Python."""

    def __init__(self) -> None:
        command = [*_program.command(), "pipe"]
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - It lives as long as the JVM.
        try:
            # In a session of its own, the terminal's Ctrl-C reaches only Python.
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                env=_program.environment(),
                start_new_session=True,
            )
        except OSError as failure:
            self._errors.close()
            raise AdmmError(f"Cannot start {command[0]}: {failure.strerror}.") from failure
        self._input, self._output = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        try:
            self._greet()
        except BaseException:
            self.kill()
            raise

    def _greet(self) -> None:
        hello = self._receive()
        if hello.get("protocol") != PROTOCOL:
            raise AdmmError(
                f"admm {hello.get('version')} speaks version {hello.get('protocol')} of the pipe protocol, and this"
                f" package version {PROTOCOL}. Unset ADMM_PROGRAM, or install the matching admm-runtime."
            )

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def execute(self, arguments: Sequence[str], listener: Listener) -> Done:
        """Whatever is raised meanwhile, such as KeyboardInterrupt, cancels the command."""
        try:
            self._send({"type": "command", "arguments": list(arguments)})
            while (message := self._receive())["type"] != "done":
                if message["type"] == "refused":
                    raise AdmmError(message["message"])
                if answer := listener(message):
                    self._send(answer)
        except BaseException:
            # An interrupt may have cut a message in two, so this JVM is not used again.
            self.close()
            raise
        return Done(message["exit_code"], message["out"], message["err"])

    def _send(self, message: Message) -> None:
        # If the JVM has gone, the next read says why.
        with contextlib.suppress(BrokenPipeError):
            self._input.write(encode(message))
            self._input.flush()

    def _receive(self) -> Message:
        # Java itself prints to standard output when it cannot start, or under options such as -verbose.
        stray = b""
        for line in self._output:
            if line.startswith(b'{"type"') and line.endswith(b"\n"):
                return cast(Message, json.loads(line))
            stray = line
        code = self._process.wait()
        self._errors.seek(0)
        last_words = (self._errors.read()[-2000:] + stray).decode(errors="replace").strip()
        advice = _program.JAVA_ADVICE if "UnsupportedClassVersion" in last_words else ""
        raise AdmmError(f"The JVM of admm ended with exit code {code}. {advice}\n{last_words}".strip())

    def close(self) -> None:
        """Gives a run time to save a checkpoint. Ctrl-C ends the wait."""
        deadline = threading.Timer(CLOSE_SECONDS, self._process.kill)
        try:
            with contextlib.suppress(OSError):
                self._input.close()
            # Python may refuse a new thread while it exits.
            with contextlib.suppress(RuntimeError):
                deadline.start()
            if not self._output.closed:
                self._output.read()
        finally:
            deadline.cancel()
            self.kill()

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        for stream in (self._input, self._output, self._errors):
            with contextlib.suppress(OSError):
                stream.close()

    def disown(self) -> None:
        """For a forked child, whose copy of the input would keep the JVM alive. It takes no stream's lock."""
        with open(os.devnull, "r+b") as null:
            for stream in (self._input, self._output):
                if not stream.closed:
                    os.dup2(null.fileno(), stream.fileno(), inheritable=False)


class SharedPipe:
    """Starts the JVM when it is needed, and again after it has ended. Threads take turns."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._pipe: Pipe | None = None
        self._is_busy = False
        self._disowned: list[Pipe] = []

    def execute(self, arguments: Sequence[str], listener: Listener) -> Done:
        with self._lock:
            if self._is_busy:
                raise AdmmError("A cost or a progress function cannot call admm while its own run is waiting for it.")
            if self._pipe is None or not self._pipe.is_alive:
                self.close()
                self._pipe = Pipe()
            try:
                self._is_busy = True
                return self._pipe.execute(arguments, listener)
            finally:
                self._is_busy = False

    def close(self) -> None:
        """It does not wait for its turn, so that Python can exit during another thread's run."""
        pipe, self._pipe = self._pipe, None
        if pipe is not None:
            pipe.close()

    def after_fork(self) -> None:
        if self._pipe is not None:
            self._pipe.disown()
            self._disowned.append(self._pipe)
        self._lock, self._pipe, self._is_busy = threading.RLock(), None, False


shared = SharedPipe()
atexit.register(shared.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=shared.after_fork)


def shutdown() -> None:
    """Ends the JVM now, and frees its memory. The next call starts another."""
    shared.close()
