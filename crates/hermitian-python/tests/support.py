"""What several test files use."""

import json
import subprocess
import sys
from pathlib import Path

VECTORS = Path(__file__).parent / "vectors"


def cases(name, folder=VECTORS):
    return [json.loads(line) for line in (folder / f"{name}.jsonl").read_text().splitlines()]


def counts(tallies):
    return [(tally.trials, tally.failures, tally.miscorrections) for tally in tallies]


def python(*arguments, directory=None):
    """The output of a new interpreter, which must succeed. The time limit only turns a hang into a failure."""
    command = [sys.executable, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=directory, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout
