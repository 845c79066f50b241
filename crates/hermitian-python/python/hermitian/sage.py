"""Decode words of SageMath's ``codes.EvaluationAGCode``. SageMath is imported only when a ``Bridge`` is made.

The two sides differ in the order of the points, and may differ in the modulus of the field. A place becomes the
point (x, y) at which it lies. For the field, a root of the Conway polynomial is found in SageMath's field: that
fixes an isomorphism, and any isomorphism keeps the curve, whose equation has the coefficients 0 and 1 only.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import isqrt
from typing import Any

import numpy as np

from ._arrays import Symbols
from ._checks import instance
from ._code import Code
from ._decoder import Decoder

__all__ = ["Bridge"]


class Bridge:
    """SageMath's one-point Hermitian code, interleaved ``h`` times, as a ``hermitian.Code``.

    ``sage_code`` is ``codes.EvaluationAGCode(places, m * P)`` on the curve y^q + y = x^(q + 1) over GF(q^2) with
    any modulus, where P is the place at infinity and the places are distinct affine ones in any order. Any
    other code raises an error with the cause. Positions are the same on both sides.

    A word of SageMath is a matrix or a list of ``h`` vectors over the code's field, or for h = 1 a vector.
    """

    def __init__(self, sage_code: Any, h: int = 1) -> None:
        from sage.all import codes

        if not isinstance(sage_code, codes.EvaluationAGCode):
            raise TypeError(f"sage_code must be a codes.EvaluationAGCode, not {sage_code!r}")
        self._field = sage_code.base_field()
        q, x, y = _coordinate_functions(sage_code.base_function_field())
        # SageMath has no public way to ask a code for its divisor and its places.
        m, places = _pole_order(sage_code._G, x), sage_code._pls
        full = Code.hermitian(q, 0)
        self._elements = _elements(self._field, full.modulus)
        self._symbols = {element: symbol for symbol, element in enumerate(self._elements)}

        indices = {tuple(point): index for index, point in enumerate(full.coordinates.tolist())}
        points = []
        for position, place in enumerate(places):
            if x.valuation(place) < 0:
                raise ValueError(f"place {position} is the place at infinity, but all must be affine")
            points.append(indices[self._symbols[x.evaluate(place)], self._symbols[y.evaluate(place)]])

        self._check_same_code(sage_code, Code.hermitian(q, m, points=points))
        self._code = Code.hermitian(q, m, h=h, points=points)
        self._decoder: Decoder | None = None

    @property
    def code(self) -> Code:
        """The same code here. Its messages are coefficients of monomials, and so not those of SageMath."""
        return self._code

    def to_symbols(self, word: Any, erasures: Iterable[Any] | None = None) -> np.ma.MaskedArray[Any, Any]:
        """A word of SageMath as an array of the shape (h, n), or (n,) for a vector.

        ``erasures`` has n entries, 1 for an erased column and 0 elsewhere, as SageMath's
        ``ErrorErasureChannel`` gives them. These columns are masked.
        """
        rows = _rows(word)
        if len(rows) != self._code.h:
            raise ValueError(f"the word has {len(rows)} rows, but the bridge was made with h={self._code.h}")
        symbols = np.ma.array([self._row_symbols(row) for row in rows], np.int32)
        if erasures is not None:
            flags = list(erasures)
            if len(flags) != self._code.n or any(flag not in (0, 1) for flag in flags):
                raise ValueError(f"erasures must have a 0 or a 1 for each of the {self._code.n} positions")
            symbols[:, [bool(flag) for flag in flags]] = np.ma.masked
        return symbols[0] if _is_vector(word) else symbols

    def from_symbols(self, word: Symbols) -> Any:
        """A word of the shape (n,) as a vector of SageMath, or one of the shape (h, n) as a matrix."""
        from sage.all import matrix, vector

        blocks = self._code._read("word", word, erasures=False)
        if blocks.leading not in ((), (self._code.h,)):
            raise ValueError(f"word must be one word, but has the shape {(*blocks.leading, blocks.width)}")
        elements = [self._elements[symbol] for symbol in np.frombuffer(blocks.symbols, np.uint16)]
        if blocks.leading:
            return matrix(self._field, self._code.h, self._code.n, elements)
        return vector(self._field, elements)

    def decode_to_code(
        self, word: Any, decoder: Decoder | None = None, *, erasures: Iterable[Any] | None = None
    ) -> Any:
        """SageMath's codeword for a received word, in the form of that word: a vector, a matrix or a list.

        ``decoder`` is a ``hermitian.Decoder`` of ``code``, by default "auto". ``erasures`` is as in
        ``to_symbols``. A word that does not decode raises SageMath's ``DecodingError`` with the reason.
        """
        from sage.coding.decoder import DecodingError

        if decoder is None:
            decoder = self._decoder = self._decoder or Decoder(self._code)
        elif instance("decoder", decoder, Decoder).code != self._code:
            raise ValueError("the decoder is for another code: make it with hermitian.Decoder(bridge.code)")
        outcome = decoder.decode(self.to_symbols(word, erasures))
        if outcome.message is None:
            raise DecodingError(outcome.reason)
        codeword = self.from_symbols(self._code.encode(outcome.message))
        return codeword.rows() if isinstance(word, (list, tuple)) else codeword

    def _row_symbols(self, row: Any) -> list[int]:
        # Between two fields of one order there are several isomorphisms, so none is guessed.
        if row.base_ring() != self._field:
            theirs, ours = _describe(row.base_ring()), _describe(self._field)
            raise ValueError(f"the word is over {theirs}, but the code is over {ours}")
        if len(row) != self._code.n:
            raise ValueError(f"the word has {len(row)} symbols in a row, but the code has {self._code.n}")
        return [self._symbols[element] for element in row]

    def _check_same_code(self, sage_code: Any, code: Code) -> None:
        """Compares the row spaces, so that no other convention in SageMath can lead to a wrong answer."""
        generators = [[self._symbols[element] for element in row] for row in sage_code.generator_matrix()]
        if len(generators) != code.k or code.syndrome(generators).any():
            raise ValueError(f"the generator matrix of the {sage_code} does not generate {code}")


def _coordinate_functions(function_field: Any) -> tuple[int, Any, Any]:
    """q, and the generators x and y of the function field with y^q + y = x^(q + 1), whatever their names."""
    order = int(function_field.constant_base_field().order())
    q = isqrt(order)
    if q * q != order:
        raise ValueError(f"the code is over GF({order}), but a Hermitian code needs a field of order q^2")
    generators = function_field(function_field.base_field().gen()), function_field.gen()
    for x, y in (generators, generators[::-1]):
        if y**q + y == x ** (q + 1):
            return q, x, y
    raise ValueError(
        f"over GF({order}) the curve must be the affine plane curve y^{q} + y = x^{q + 1}, "
        f"but the code has the {function_field}"
    )


def _pole_order(divisor: Any, x: Any) -> int:
    """The m of the divisor m P, where P is the only pole of x."""
    for place in divisor.support():
        if x.valuation(place) >= 0:
            raise ValueError(f"the divisor must be a multiple of the place at infinity, but contains {place}")
    return int(divisor.degree())


def _elements(field: Any, conway: tuple[int, ...]) -> list[Any]:
    """The element of ``field`` for each symbol. Over the Conway polynomial, that is SageMath's numbering."""
    polynomial = field["X"](list(conway))
    root = field.gen() if polynomial(field.gen()) == 0 else min(polynomial.roots(multiplicities=False))
    elements = [field.zero()]
    for _ in conway[1:]:
        elements = [high * root + low for high in elements for low in range(field.characteristic())]
    return elements


def _is_vector(value: object) -> bool:
    from sage.structure.element import Vector

    return isinstance(value, Vector)


def _rows(word: Any) -> list[Any]:
    from sage.structure.element import Matrix

    if _is_vector(word):
        return [word]
    if isinstance(word, Matrix) or (isinstance(word, (list, tuple)) and all(map(_is_vector, word))):
        return list(word)
    raise TypeError(f"a word must be a vector, a matrix or a list of vectors of SageMath, not {word!r:.60}")


def _describe(ring: Any) -> str:
    is_extension = ring.is_finite() and ring.is_field() and not ring.is_prime_field()
    return f"the {ring} with the modulus {ring.modulus()}" if is_extension else f"the {ring}"
