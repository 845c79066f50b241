"""A batch in Python against the same batch in Rust, and two Dask workers against one.

Run it with `cargo xtask python --bench`. The sides of a ratio take many turns, and their means are compared.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
from distributed import Client, LocalCluster

import hermitian

# q, m, h, ell, s, t and the number of words.
ROWS = [(4, 15, 1, 4, 2, 29, 2000), (4, 15, 2, 3, 2, 35, 1000), (5, 20, 2, 3, 2, 79, 250)]
BATCH_TURNS = 60
CLUSTER_TURNS, CLUSTER_TRIALS = 6, 100_000


def batch(baseline: str, path: Path, row: tuple[int, ...], threads: int) -> tuple[float, float]:
    """The mean seconds for a word in Rust and in Python."""
    q, m, h, ell, s, errors, count = row
    code = hermitian.Code.hermitian(q, m, h=h)
    decoder = hermitian.Decoder(code, ell=ell, s=s)
    sent = code.encode(code.random_messages(count, seed=0))
    words = hermitian.Channel(errors).transmit(code, sent, seed=0).astype(np.int64)
    np.savetxt(path, words.reshape(-1, code.n), fmt="%d")
    rust = python = 0.0
    command = [baseline, *map(str, (q, m, h, ell, s, threads, path))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as other:
        assert other.stdin and other.stdout
        for _ in range(BATCH_TURNS):
            other.stdin.write(b"\n")
            seconds, decoded = other.stdout.readline().split()
            rust += float(seconds)
            start = time.perf_counter()
            messages = decoder.decode_batch(words, threads=threads).messages
            python += time.perf_counter() - start
            assert (messages[:, 0, 0] >= 0).sum() == int(decoded)
    return rust / (BATCH_TURNS * count), python / (BATCH_TURNS * count)


def batches(baseline: str, path: Path) -> None:
    print("| (q, m, h, ℓ, s, t) | threads | Rust | Python | ratio |\n|---|---|---|---|---|")
    for row in ROWS:
        for threads in (1, 2):
            rust, python = batch(baseline, path, row, threads)
            times = f"{rust * 1e6:.1f} µs | {python * 1e6:.1f} µs | {python / rust:.2f}"
            print(f"| {row[:-1]} | {threads} | {times} |")


def workers() -> None:
    decoder = hermitian.Decoder(hermitian.Code.hermitian(4, 15, h=2), ell=3, s=2)

    def seconds(count: int, on_dask: bool) -> float:
        """The time on so many threads or workers. Idle workers cost time too, so each turn has its own cluster."""
        with ExitStack() as stack:
            options: dict[str, Any] = {"threads": count}
            if on_dask:
                cluster = LocalCluster(
                    n_workers=count,
                    threads_per_worker=1,
                    host="127.0.0.1",
                    dashboard_address="127.0.0.1:0",
                    scheduler_kwargs={"dashboard": False},
                )
                options = {"client": stack.enter_context(Client(stack.enter_context(cluster)))}
            hermitian.simulate(decoder, 35, trials=CLUSTER_TRIALS // 20, **options)
            start = time.perf_counter()
            hermitian.simulate(decoder, 35, trials=CLUSTER_TRIALS, **options)
            return time.perf_counter() - start

    ways = [(1, False), (2, False), (1, True), (2, True)]
    turns = [[seconds(*way) for way in ways] for _ in range(CLUSTER_TURNS)]
    rates = CLUSTER_TRIALS / np.mean(turns, axis=0)
    print("\n| trials a second, (4, 15, 2, 3, 2, 35) | one | two | ratio |\n|---|---|---|---|")
    for name, (one, two) in (("threads in the process", rates[:2]), ("Dask workers", rates[2:])):
        print(f"| {name} | {one:,.0f} | {two:,.0f} | {two / one:.2f} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        batches(sys.argv[1], Path(directory, "words.txt"))
    workers()
