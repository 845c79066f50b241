"""A batch in Python against the same batch in Rust, and two Dask workers against one.

Run it with `cargo xtask python --bench`. Each time is the shortest of several, taken in turns.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from distributed import Client, LocalCluster

import hermitian

# q, m, h, ell, s, t and the number of words.
ROWS = [(4, 15, 1, 4, 2, 29, 8000), (4, 15, 2, 3, 2, 35, 4000), (5, 20, 2, 3, 2, 79, 1000)]
TURNS = 3
CLUSTER_SECONDS = 5


def batches(baseline: str, path: Path) -> None:
    print("| q, m, h, ell, s, t | threads | Rust, µs a word | Python, µs a word | ratio |")
    print("|---|---|---|---|---|")
    for *row, count in ROWS:
        q, m, h, ell, s, errors = row
        code = hermitian.Code.hermitian(q, m, h=h)
        decoder = hermitian.Decoder(code, ell=ell, s=s)
        sent = code.encode(code.random_messages(count, seed=0))
        words = hermitian.Channel(errors).transmit(code, sent, seed=0).astype(np.int64)
        np.savetxt(path, words.reshape(-1, code.n), fmt="%d")
        for threads in (1, 2):
            rust, python = [], []
            for _ in range(TURNS):
                command = [baseline, *map(str, (q, m, h, ell, s, threads, path))]
                seconds, decoded = subprocess.check_output(command).split()
                rust.append(float(seconds) / count * 1e6)
                for _ in range(2):
                    start = time.perf_counter()
                    messages = decoder.decode_batch(words, threads=threads).messages
                    python.append((time.perf_counter() - start) / count * 1e6)
                    assert (messages[:, 0, 0] >= 0).sum() == int(decoded)
            times = f"{min(rust):.1f} | {min(python):.1f} | {min(python) / min(rust):.2f}"
            print(f"| {', '.join(map(str, row))} | {threads} | {times} |")


def workers() -> None:
    decoder = hermitian.Decoder(hermitian.Code.hermitian(4, 15, h=2), ell=3, s=2)
    start = time.perf_counter()
    trials = hermitian.simulate(decoder, 35, seconds=CLUSTER_SECONDS / 5, threads=1)[0].trials
    rates = {"in-process, one thread": trials / (time.perf_counter() - start)}
    for count, name in ((1, "one worker"), (2, "two workers")):
        cluster = LocalCluster(
            n_workers=count,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
        )
        with cluster, Client(cluster) as client:
            hermitian.simulate(decoder, 35, trials=trials // 2, client=client)
            for _ in range(2):
                start = time.perf_counter()
                hermitian.simulate(decoder, 35, trials=5 * trials, client=client)
                rates[name] = max(rates.get(name, 0), 5 * trials / (time.perf_counter() - start))
    print("\n| 4, 15, 2, 3, 2, 35 | trials a second |\n|---|---|")
    for name, rate in rates.items():
        print(f"| {name} | {rate:,.0f} |")
    print(f"\nTwo workers are {rates['two workers'] / rates['one worker']:.2f} times as fast as one.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        batches(sys.argv[1], Path(directory, "words.txt"))
    workers()
