"""Runs one program under a limit, and measures its CPU time."""

import math
import os
import resource
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# A program that waits uses no CPU, so it is also ended after this many times its limit on the clock.
PATIENCE = 20


@dataclass(frozen=True)
class Exit:
    """The status is negative if a signal has ended the program."""

    status: int
    output: str
    seconds: float


def execute(command: Sequence[str | Path], limit: float, given: str = "") -> Exit:
    """The program reads `given`. It works in an empty folder, since some tools leave files behind."""
    whole_seconds = math.ceil(limit)

    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (whole_seconds, whole_seconds))
        signal.alarm(PATIENCE * whole_seconds)

    # With files in place of pipes, the child never waits for this process.
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryFile() as stdin,
        tempfile.TemporaryFile() as stdout,
    ):
        stdin.write(given.encode())
        stdin.seek(0)
        child = subprocess.Popen(
            command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, cwd=folder, preexec_fn=restrict
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        return Exit(child.returncode, stdout.read().decode(errors="replace"), usage.ru_utime + usage.ru_stime)
