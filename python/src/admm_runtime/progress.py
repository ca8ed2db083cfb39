"""How far a run is, and the line that shows it."""

import sys
import time
from dataclasses import dataclass

# A run that is over sooner shows nothing.
QUIET_SECONDS = 1.5
# Where a line cannot be redrawn, as in a log file, each one stays.
SECONDS_BETWEEN_LINES = 10


@dataclass(frozen=True)
class Progress:
    """What is left is None until it can be predicted."""

    round: int
    rounds_left: int | None
    seconds_left: float | None
    waiting_for: tuple[str, ...]

    def __str__(self) -> str:
        parts = [f"round {self.round:,}" if self.round else "starting"]
        if self.rounds_left is not None:
            parts.append(f"about {self.rounds_left:,} more")
        if self.seconds_left is not None:
            parts.append(f"{self.seconds_left:,.0f} s left")
        if self.waiting_for:
            parts.append(f"waiting for {self.waiting_for[0]}")
        return "admm: " + ", ".join(parts)


class ProgressLine:
    """On standard error. A terminal or a notebook has one line, which is erased at the end."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._width = 0

    def show(self, progress: Progress, at_once: bool) -> None:
        if (time.monotonic() < self._due and not at_once) or sys.stderr is None:
            return
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            self._width = max(self._width, len(str(progress)))
            print(f"\r{progress!s:{self._width}}", end="", file=sys.stderr, flush=True)
        elif progress.round or progress.waiting_for:
            self._due = time.monotonic() + SECONDS_BETWEEN_LINES
            print(progress, file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
