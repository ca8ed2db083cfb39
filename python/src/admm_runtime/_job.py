"""One call's job: its files in a private folder, its commands, and their messages."""

from __future__ import annotations

import json
import logging
import os
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from . import _pipe
from ._cost_server import CostServer
from ._pipe import Done, Message
from ._support import warn
from .errors import AdmmError, InputError, NotConvergedError
from .options import RunOptions, SolverOptions, overrides, require_known, to_json
from .progress import Progress, ProgressLine
from .result import Record, Result

BAD_INPUT = 2
NOT_CONVERGED = 3
LOG = logging.getLogger("admm_runtime")

R = TypeVar("R", bound=Result)


class Job:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sections: dict[str, object] = {}
        self.flags: list[str] = []
        self.costs: CostServer | None = None
        # What a message says in place of a file that the user never saw.
        self.aliases: dict[Path, str] = {}
        # Each puts a message about such a file in the words of what the user gave.
        self.rewordings: list[Callable[[str], str]] = []
        self.log: list[str] = []
        self.warnings: list[str] = []
        # For a command that sends no progress, finds it in a line of the log.
        self.progress_in: Callable[[str], Progress | None] = lambda line: None

    def run(self, options: RunOptions, command: str = "run") -> Record:
        """Raises for a run that failed, and returns one that merely did not converge."""
        require_known(options, list(RunOptions.__annotations__))
        given = options.get("out")
        out = Path(os.path.abspath(given)) if given else self.folder / "run"
        flags = [f"--out={out}", *(["--resume"] if options.get("resume") else [])]
        if options.get("resume") and not given:
            raise InputError("resume needs out, the folder of the run to go on with.")
        trace = options.get("trace")
        if isinstance(trace, bool) or trace is None:
            trace = (out if given else self.folder) / "trace.csv" if trace else None
        if trace is not None:
            flags.append(f"--trace={os.path.abspath(trace)}")
        if "trace_every" in options:
            flags.append(f"--trace-every={options['trace_every']}")
        if isinstance(earlier := options.get("warm_start"), Result):
            flags.append(f"--warm-start={earlier.save(self.folder / 'earlier')}")
        elif earlier:
            raise TypeError("warm_start takes the result of an earlier call.")

        done = self.execute([command, *self._arguments(options), *flags], options)
        if not (out / "result.json").exists():
            raise AdmmError(self.explain(_reason(done), options))
        record = Record.read(
            out, Path(os.path.abspath(trace)) if trace else None, keep_trace=options.get("trace") is True
        )
        record.document["message"] = self.explain(record.document["message"], options)
        record.document["warnings"] = self.warnings
        return record

    def rate(self, options: SolverOptions, flags: Sequence[str]) -> Message:
        require_known(options, list(SolverOptions.__annotations__))
        done = self.execute(["rate", *self._arguments(options), *flags], {})
        document: Message = json.loads(done.out)
        if done.exit_code:
            raise AdmmError(self.explain(_reason(done), {}))
        return document

    def _arguments(self, options: SolverOptions) -> list[str]:
        file = self.folder / "job.conf"
        file.write_text(to_json(self.sections, "the problem"))
        return [str(file), "--json", *self.flags, *overrides(options)]

    def execute(self, arguments: Sequence[str], options: RunOptions) -> Done:
        line = ProgressLine()
        show = options.get("progress", True)

        def hear(message: Message) -> Message | None:
            if message["type"] == "call" and self.costs:
                return self.costs.answer(message)
            progress = None
            if message["type"] == "log":
                self._log(message["level"], self.explain(message["message"], options))
                progress = self.progress_in(message["message"])
            elif message["type"] == "progress":
                left = message["rounds_left"], message["seconds_left"]
                progress = Progress(message["round"], *left, tuple(message["waiting_for"]))
            if progress and callable(show):
                show(progress)
            elif progress and show:
                # A line of the log may be the last for a long time.
                line.show(progress, at_once=message["type"] == "log" and bool(progress.waiting_for))
            return None

        try:
            done = _pipe.shared.execute(arguments, hear)
        finally:
            line.erase()
        if self.costs:
            self.costs.raise_fault()
        if done.exit_code not in (0, NOT_CONVERGED):
            raise (InputError if done.exit_code == BAD_INPUT else AdmmError)(self.explain(_reason(done), options))
        return done

    def _log(self, level: str, text: str) -> None:
        LOG.info("%s", text)
        self.log.append(text)
        if level == "WARN":
            self.warnings.append(text)

    def explain(self, message: str, options: RunOptions) -> str:
        """Takes out the private folder, and turns advice on flags into advice on arguments."""
        for path, alias in self.aliases.items():
            message = _with_alias(message, path, alias)
        for reword in self.rewordings:
            message = reword(message)
        folder = re.escape(f"{self.folder}{os.sep}")
        message = re.sub(rf"^(--set \S+?|{folder}job\.conf)(, line \d+)?: ", "", message)
        if not options.get("out"):
            message = re.sub(r"(,? (and|or) go on|\. Go on)[^.]* with --resume", "", message)
        for flag, argument in ARGUMENTS.items():
            message = re.sub(rf"{flag}(?![\w-])", argument, message)
        return re.sub(folder, "", message)


ARGUMENTS: Mapping[str, str] = {
    "--resume": "resume=True",
    "--out": "out",
    "--trace": "trace",
    "--trace-every": "trace_every",
    "--warm-start": "warm_start",
    "--plugin": "plugins",
    "--agent": "site",
}


def _with_alias(message: str, path: Path, alias: str) -> str:
    """A line of a table is told as its row, from 0. That of another file would mean nothing to the user."""

    def replace(found: re.Match[str]) -> str:
        return f"{alias}, row {int(found[1]) - 2}" if found[1] and path.suffix == ".csv" else alias

    return re.sub(rf"(?:{re.escape(str(path))}|(?<![\w/]){re.escape(path.name)})(?:, line (\d+))?", replace, message)


def _reason(done: Done) -> str:
    """A result that was printed but not stored says `converged`, and the fault is on standard error."""
    try:
        document = json.loads(done.out)
    except ValueError:
        document = {}
    return str(document["message"] if document.get("status") == "failed" else done.err.strip())


@contextmanager
def new_job() -> Iterator[Job]:
    """The folder may hold a copy of the user's data, so only this user can read it, and it goes with the call."""
    with tempfile.TemporaryDirectory(prefix="admm-", ignore_cleanup_errors=True) as folder:
        yield Job(Path(folder))


def checked(result: R, options: RunOptions) -> R:
    for text in result.warnings:
        warn(text)
    if not result.converged and options.get("check", True):
        raise NotConvergedError(result.message, result)
    return result
