"""The lines of the benchmark's table."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass

HEADER = "| Row | Work | admm | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|---|"


def rounded(number: float) -> str:
    three_digits = float(f"{number:.3g}")
    return f"{three_digits:,.0f}" if three_digits >= 100 else f"{three_digits:g}"


@dataclass(frozen=True)
class Figure:
    """Shown as the median, with the range of the samples."""

    samples: Sequence[float]
    unit: str
    label: str = ""

    @property
    def median(self) -> float:
        return statistics.median(self.samples)

    def __str__(self) -> str:
        low, high = min(self.samples), max(self.samples)
        spread = f" ({rounded(low)}–{rounded(high)})" if len(self.samples) > 1 else ""
        return f"{rounded(self.median)} {self.unit}".strip() + spread + (f", {self.label}" if self.label else "")


@dataclass(frozen=True)
class Line:
    """With `at_most` the ratio is admm's figure over the baseline's; with `faster` it is the reverse, of two times."""

    work: str
    ours: Figure
    baseline: Figure
    at_most: float | None = None
    faster: float | None = None
    # The median of each turn's own ratio, for a difference that is smaller than the machine's drift.
    paired: bool = False

    def markdown(self, row: str) -> str:
        ratio = self.ours.median / self.baseline.median
        if self.paired:
            ratio = statistics.median(a / b for a, b in zip(self.ours.samples, self.baseline.samples))
        if self.faster is not None:
            shown, target, met = f"{rounded(1 / ratio)} × the speed", f"≥ {self.faster:g}", 1 / ratio >= self.faster
        else:
            assert self.at_most is not None
            shown, target, met = f"{rounded(ratio)} ×", f"≤ {self.at_most:g}", ratio <= self.at_most
        return f"| `{row}` | {self.work} | {self.ours} | {self.baseline} | {shown} | {target} | {'yes' if met else 'no'} |"


def remark(row: str, text: str) -> str:
    return f"| `{row}` | {text} | | | | | |"
