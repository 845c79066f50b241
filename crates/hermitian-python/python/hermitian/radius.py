"""How many errors can be corrected, in exact arithmetic, and estimates of how often that goes wrong.

``ell`` is the powering degree or list size, and ``s`` the multiplicity, with 1 <= s <= ell.
"""

from __future__ import annotations

from fractions import Fraction

from . import _native
from ._checks import instance, whole
from ._code import Code

__all__ = [
    "asymptotic",
    "attained",
    "cheapest",
    "delta",
    "failure_probability",
    "guruswami_sudan",
    "kampf",
    "rivals",
    "t_new",
    "tau_max",
    "unique",
]


def t_new(code: Code, ell: int, s: int) -> Fraction:
    """The paper's decoding radius (tau_max - g)/s. It assumes tau + ell m < s n; ``attained`` does not."""
    return Fraction(_radii(code).t_new(whole("ell", ell), whole("s", s)))


def tau_max(code: Code, ell: int, s: int) -> Fraction:
    """The degree of Theorem 4, above which the paper's Problem 1 has more than one solution."""
    return Fraction(_radii(code).tau_max(whole("ell", ell), whole("s", s)))


def delta(code: Code, ell: int, s: int, tau: int) -> Fraction:
    """Lemma 5: by how many the variables outnumber the equations, for solutions of degree at most ``tau``."""
    return Fraction(_radii(code).delta(whole("ell", ell), whole("s", s), whole("tau", tau)))


def attained(code: Code, ell: int, s: int) -> int:
    """The number of random errors that Algorithm 1 corrects in at least two of three words, by prediction."""
    return _radii(code).attained(whole("ell", ell), whole("s", s))


def failure_probability(code: Code, ell: int, s: int, errors: int) -> float:
    """A heuristic for the probability that Algorithm 1 does not return the sent word after ``errors`` bursts."""
    return _radii(code).failure_probability(whole("ell", ell), whole("s", s), whole("errors", errors))


def cheapest(code: Code, errors: int) -> tuple[int, int]:
    """The cheapest (ell, s) that attain ``errors``. Raises ``ValueError`` if none within the limits does."""
    return _radii(code).cheapest(whole("errors", errors))


def kampf(code: Code) -> Fraction:
    """Kampf's radius h/(h + 1) (n - m) of collaborative decoding."""
    return Fraction(_radii(code).kampf())


def asymptotic(code: Code) -> int:
    """The limit n (1 - (m/n)^(h/(h + 1))) of ``t_new`` in Theorem 5, rounded down."""
    return _radii(code).asymptotic()


def guruswami_sudan(code: Code, ell: int, s: int) -> int:
    """The radius within which list decoding is guaranteed to find every codeword."""
    return _radii(code).guruswami_sudan(whole("ell", ell), whole("s", s))


def unique(code: Code) -> int:
    """The number of errors that majority voting always corrects: half the order bound."""
    return (_radii(code).order_bound(code.degrees.index(code.m)) - 1) // 2


def rivals(code: Code, errors: int) -> float:
    """An estimate of the chance that another codeword is as close as one ``errors`` columns away."""
    return _radii(code).rivals(whole("errors", errors))


def _radii(code: Code) -> _native.Radii:
    return _native.Radii(instance("code", code, Code)._native)
