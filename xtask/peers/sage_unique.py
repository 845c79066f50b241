"""Time SageMath's unique decoder K on a one-point Hermitian code.

Run it as `sage -python sage_unique.py Q M T TRIALS`. It prints one JSON line.
Times are processor seconds; the set-up is that of the code and of its decoder.
"""

import argparse
import json
import statistics
import time
from typing import Any

from sage.all import GF, AffineSpace, Curve, channels, codes, set_random_seed


def hermitian_code(q: int, m: int) -> Any:
    """Return the code of L(m P) on all affine points, with P at infinity."""
    plane = AffineSpace(GF(q * q, "a"), 2, "x,y")
    x, y = plane.gens()
    curve = Curve(y**q + y - x ** (q + 1), plane)
    (infinity,) = curve.places_at_infinity()
    places = [place for place in curve.places(1) if place != infinity]
    return codes.EvaluationAGCode(places, m * infinity)


def main() -> None:
    """Decode random words with T errors each, and check every answer."""
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("q", "m", "t", "trials"):
        parser.add_argument(name, type=int)
    args = parser.parse_args()
    if args.trials < 1:
        parser.error("trials must be at least 1")
    set_random_seed(1)

    start = time.process_time()
    code = hermitian_code(args.q, args.m)
    decoder = code.decoder("K")
    setup = time.process_time() - start
    if not 0 <= args.t <= decoder.decoding_radius():
        parser.error(f"t must be from 0 to {decoder.decoding_radius()}")

    channel = channels.StaticErrorRateChannel(code.ambient_space(), args.t)
    seconds = []
    for _ in range(args.trials):
        sent = code.random_element()
        received = channel(sent)
        start = time.process_time()
        decoded = decoder.decode_to_code(received)
        seconds.append(time.process_time() - start)
        if decoded != sent:
            raise SystemExit("decoder K returned another codeword")

    times = {"median_seconds": statistics.median(seconds), "setup_seconds": setup}
    print(json.dumps(vars(args) | times))


if __name__ == "__main__":
    main()
