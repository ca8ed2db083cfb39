"""Runs a job on a hub's sites."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass

from ._job import Job
from ._support import warn
from .errors import AdmmError, InputError
from .options import PathLike, RunOptions
from .progress import Progress
from .result import Record


@dataclass(frozen=True)
class Hub:
    address: str
    tls: PathLike
    proxy: str | None

    def submit(self, job: Job, options: RunOptions) -> Record:
        """The hub would go on with a job whose analyst has gone, so Ctrl-C tells it not to."""
        for name in ("trace", "trace_every", "warm_start", "resume"):
            if options.get(name):
                raise InputError(f"{name} does not apply to a fit on a hub.")
        flags = [f"--hub={self.address}", f"--tls={os.path.abspath(self.tls)}"]
        flags += [f"--proxy={self.proxy}"] if self.proxy else []
        job.flags += flags
        job.progress_in = _progress_in
        try:
            return job.run(options, "submit")
        except KeyboardInterrupt:
            for job_id in (line.split()[1] for line in list(job.log) if line.startswith("Job  ")):
                try:
                    job.execute(["cancel", job_id, *flags], {"progress": False})
                except AdmmError as failure:
                    warn(f"The job {job_id} could not be cancelled. {failure}")
            raise


def _progress_in(line: str) -> Progress | None:
    """A hub sends its log, and no other word of how far a job is."""
    if waiting := re.match(r"Waiting for (.*?)\.?$", line):
        return Progress(0, None, None, (waiting[1],))
    if row := re.fullmatch(r"\s*(\d+)(?:\s+\S+){5}\s+(?:(\d+)|-)\s+\S+", line):
        return Progress(int(row[1]), int(row[2]) if row[2] else None, None, ())
    return None
