"""Codes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import Any, SupportsIndex

import numpy as np

from ._arrays import Array, Blocks, Field, Symbols, integers, read
from ._checks import seed_or_fresh, whole
from ._native import Code as _NativeCode

_MAX_LIST = 2**18
"""No curve has more points."""

_MAX_RANDOM_SYMBOLS = 2**28


class Code:
    """An h-interleaved one-point Hermitian or Reed-Solomon code. It is immutable, hashable and can be pickled.

    Build one with ``Code.hermitian`` or ``Code.reed_solomon``. The methods that take words, messages or
    syndromes take one or a batch, and keep all axes but the last. Where the rows have different rates, the
    shorter rows of messages and syndromes are padded with zeros; in lists the padding may be left out.
    """

    _native: _NativeCode
    _q: int | None
    _field: Field
    _genus: int
    _degrees: tuple[int, ...]
    _dimensions: tuple[int, ...]
    _points: tuple[int, ...]
    _systematic: bool

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("build a code with Code.hermitian(q, m) or Code.reed_solomon(field, k)")

    @staticmethod
    def hermitian(
        q: SupportsIndex,
        m: SupportsIndex | Iterable[SupportsIndex],
        *,
        h: SupportsIndex | None = None,
        points: Iterable[SupportsIndex] | None = None,
        systematic: bool = False,
    ) -> Code:
        """The one-point Hermitian code over GF(q^2) whose functions have pole orders up to ``m``.

        ``q`` is a prime power up to 64. A list for ``m`` gives rows of different rates; otherwise there are
        ``h`` rows, by default one. ``points`` are indices into the q^3 points of the curve, sorted by x and
        then y; the default is all. A ``systematic`` code has the symbols at its information positions as
        messages, and not the coefficients of the monomials.
        """
        return _build(True, whole("q", q, most=2**32 - 1), _rates("m", m, h), points, systematic)

    @staticmethod
    def reed_solomon(
        field: SupportsIndex,
        k: SupportsIndex | Iterable[SupportsIndex],
        *,
        h: SupportsIndex | None = None,
        points: Iterable[SupportsIndex] | None = None,
        systematic: bool = False,
    ) -> Code:
        """The Reed-Solomon code of dimension ``k`` over GF(``field``), for a prime power up to 65536.

        ``points`` are distinct symbols, by default all from 0 up. The rest is as in ``Code.hermitian``.
        """
        return _build(False, whole("field", field, most=2**32 - 1), _rates("k", k, h), points, systematic)

    @property
    def q(self) -> int | None:
        """The q of the Hermitian curve; ``None`` for a Reed-Solomon code."""
        return self._q

    @property
    def field(self) -> int:
        """The order of the field."""
        return self._field.order

    @property
    def modulus(self) -> tuple[int, ...]:
        """The field's Conway polynomial, constant coefficient first."""
        return self._field.modulus

    @property
    def genus(self) -> int:
        """The genus g of the curve; 0 for a Reed-Solomon code."""
        return self._genus

    @property
    def n(self) -> int:
        """The length."""
        return len(self._points)

    @property
    def h(self) -> int:
        """The number of rows."""
        return len(self._degrees)

    @property
    def k(self) -> int:
        """The largest of the ``dimensions``: the last axis of a message."""
        return max(self._dimensions)

    @property
    def m(self) -> int:
        """The largest of the ``degrees``."""
        return max(self._degrees)

    @property
    def dimensions(self) -> tuple[int, ...]:
        """The dimension of each row."""
        return self._dimensions

    @property
    def degrees(self) -> tuple[int, ...]:
        """The largest pole order of each row; k - 1 for a Reed-Solomon code."""
        return self._degrees

    @property
    def points(self) -> tuple[int, ...]:
        """The point of each position, as the constructors take it."""
        return self._points

    @property
    def coordinates(self) -> Array:
        """The symbols (x, y) of each position, in the shape (n, 2). For a Reed-Solomon code y is 0."""
        return integers(self._native.coordinates()).reshape(-1, 2)

    @property
    def systematic(self) -> bool:
        """Whether messages are the symbols at the information positions."""
        return self._systematic

    @property
    def designed_distance(self) -> int:
        """n - m, which the minimum distance is not below."""
        return self.n - self.m

    @property
    def minimum_distance(self) -> int | None:
        """The true distance in columns; ``None`` for a Hermitian code that leaves out points."""
        return self._native.minimum_distance()

    def monomials(self, row: int = 0) -> list[tuple[int, int]]:
        """The exponents (i, j) of the monomials X^i Y^j of a row, by rising pole order."""
        return self._native.monomials(self._degrees[self._row(row)])

    def information_positions(self, row: int = 0) -> list[int]:
        """k positions at which the codewords of a row take every combination of symbols once."""
        return self._native.information_positions(self._row(row))

    def generator_matrix(self, row: int = 0) -> Array:
        """The k x n matrix G of a row: the codeword of a message u is u G."""
        return integers(self._native.generator_matrix(self._row(row))).reshape(-1, self.n)

    def parity_check_matrix(self, row: int = 0) -> Array:
        """The (n - k) x n matrix H of a row that is the identity outside the information positions."""
        return integers(self._native.parity_check_matrix(self._row(row))).reshape(-1, self.n)

    def dual(self) -> tuple[Code, Array]:
        """A code, and a multiplier for each column that turns it into the dual. At full length these are 1.

        Raises ``ValueError`` where the dual is no such code; ``parity_check_matrix`` always generates it.
        """
        degrees, multipliers = self._native.dual()
        dual = Code.__new__(Code)
        dual.__setstate__((self._q, self.field, degrees, self._points, False))
        return dual, integers(multipliers)

    def random_messages(self, count: int, *, seed: int | None = None) -> Array:
        """Uniform messages in the shape (count, h, k), of at most 2^28 symbols. The default seed is fresh."""
        count = whole("count", count, most=_MAX_RANDOM_SYMBOLS // (self.h * self.k))
        messages = self._native.random_messages(count, seed_or_fresh(seed), self.k)
        return integers(messages).reshape(count, self.h, self.k)

    def encode(self, messages: Symbols) -> Array:
        """The codeword of a message, or those of a batch."""
        blocks = read("messages", messages, self._field, self._dimensions, erasures=False)
        return blocks.shaped(self._native.encode(blocks), self.n)

    def unencode(self, words: Symbols) -> Array:
        """The inverse of ``encode``. It corrects nothing, and raises ``ValueError`` for a non-codeword."""
        blocks = self._read("words", words, erasures=False)
        return blocks.shaped(self._native.unencode(blocks, self.k), self.k)

    def syndrome(self, words: Symbols) -> Array:
        """H r for each row r of a word or a batch, where H is the ``parity_check_matrix``."""
        blocks, width = self._read("words", words, erasures=False), self.n - min(self._dimensions)
        return blocks.shaped(self._native.syndrome(blocks, width), width)

    def word_with_syndrome(self, syndromes: Symbols) -> Array:
        """A word with this syndrome, or a batch. Decoding it finds the errors that have the syndrome."""
        widths = tuple(self.n - k for k in self._dimensions)
        blocks = read("syndromes", syndromes, self._field, widths, erasures=False)
        return blocks.shaped(self._native.word_with_syndrome(blocks), self.n)

    def _read(self, name: str, words: Symbols, *, erasures: bool = True) -> Blocks:
        return read(name, words, self._field, (self.n,) * self.h, erasures=erasures)

    def _row(self, row: int) -> int:
        return whole("row", row, most=self.h - 1)

    def _adopt(self, native: _NativeCode, q: int | None, systematic: bool) -> None:
        order, modulus, self._genus = native.curve()
        self._native, self._q, self._systematic = native, q, systematic
        self._field, self._points = Field(order, tuple(modulus)), tuple(native.points())
        self._degrees, self._dimensions = tuple(native.degrees()), tuple(native.dimensions())

    def __getstate__(self) -> tuple[Any, ...]:
        is_full = self._points == tuple(range(self.field * (self._q or 1)))
        return self._q, self.field, self._degrees, None if is_full else self._points, self._systematic

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        q, field, degrees, points, systematic = state
        rates = degrees if q else [degree + 1 for degree in degrees]
        self._adopt(_NativeCode(q is not None, q or field, rates, 1, points, systematic), q, systematic)

    def __eq__(self, other: object) -> bool:
        return self.__getstate__() == other.__getstate__() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __repr__(self) -> str:
        q, field, degrees, points, systematic = self.__getstate__()
        name, rates = (f"hermitian({q}", degrees) if q else (f"reed_solomon({field}", self._dimensions)
        parts = [f"{rates[0]}, h={self.h}" if len(set(rates)) == 1 else str(list(rates))]
        parts += [f"points={list(points)}"] if points else []
        parts += ["systematic=True"] if systematic else []
        return f"Code.{name}, {', '.join(parts)})"


def _entries(name: str, values: Any) -> list[Any]:
    if not isinstance(values, Iterable) or isinstance(values, (set, frozenset)):
        raise TypeError(f"{name} must be a list of integers, not {type(values).__name__}")
    entries = list(islice(values, _MAX_LIST + 1))
    if len(entries) > _MAX_LIST:
        raise ValueError(f"{name} has more than {_MAX_LIST} entries")
    return entries


def _numbers(name: str, values: Any) -> list[int]:
    return [whole(f"{name}[{at}]", value) for at, value in enumerate(_entries(name, values))]


def _rates(name: str, rates: Any, h: Any) -> tuple[list[int], int]:
    """The m or k of some rows, and how often these are repeated."""
    is_list = isinstance(rates, Iterable) and not isinstance(rates, str) and getattr(rates, "shape", 1) != ()
    numbers = _numbers(name, rates) if is_list else [whole(name, rates)]
    if h is not None and len(numbers) == 1:
        return numbers, whole("h", h, 1)
    if h is not None and whole("h", h) != len(numbers):
        raise ValueError(f"h is {h}, but {name} lists {len(numbers)} rows")
    return numbers, 1


def _build(
    is_hermitian: bool, size: int, rates: tuple[list[int], int], points: Any, systematic: bool
) -> Code:
    if systematic not in (False, True):
        raise TypeError(f"systematic must be True or False, not {systematic!r}")
    if points is not None and not is_hermitian:
        field, listed = Code.reed_solomon(size, 1)._field, _entries("points", points)
        blocks = read("points", listed, field, (len(listed),), erasures=False)
        points = np.frombuffer(blocks.symbols, np.uint16).tolist()
    points = None if points is None else _numbers("points", points)
    code = Code.__new__(Code)
    native = _NativeCode(is_hermitian, size, *rates, points, bool(systematic))
    code._adopt(native, size if is_hermitian else None, bool(systematic))
    return code
