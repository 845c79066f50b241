"""Finds the ``Code`` that a code of SageMath is, and the symbol of each of its field's elements.

A Reed-Solomon code keeps SageMath's modulus, and so its integers. A Hermitian code is taken to the Conway field: a
root of the Conway polynomial in SageMath's field fixes an isomorphism, and any isomorphism keeps the curve, whose
equation has the coefficients 0 and 1 only. A place becomes the point (x, y) at which it lies.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from math import isqrt
from typing import Any

from ._code import Code


class Numbering:
    """The elements of a field of SageMath as the symbols over a ``modulus``, which may differ from its own."""

    def __init__(self, field: Any, modulus: tuple[int, ...]) -> None:
        polynomial = field["X"](list(modulus))
        root = field.gen() if polynomial(field.gen()) == 0 else min(polynomial.roots(multiplicities=False))
        self.elements = [field.zero()]
        for _ in modulus[1:]:
            self.elements = [
                high * root + low for high in self.elements for low in range(field.characteristic())
            ]
        self._symbols = {element: symbol for symbol, element in enumerate(self.elements)}

    def symbols(self, elements: Iterable[Any]) -> list[int]:
        """The symbol of each element."""
        return [self._symbols[element] for element in elements]

    def padded(self, row: Any, length: int) -> list[int]:
        """The symbols of a vector, and zeros up to ``length``."""
        return self.symbols(row) + [0] * (length - len(row))


def translate(sage_code: Any, h: int) -> tuple[Code, Numbering]:
    """The code with ``h`` rows. If it is longer than SageMath's, that is this one shortened at its last positions."""
    from sage.coding.grs_code import GeneralizedReedSolomonCode

    if isinstance(sage_code, GeneralizedReedSolomonCode):
        return _reed_solomon(sage_code, h)

    from sage.coding.ag_code import DifferentialAGCode, EvaluationAGCode

    if isinstance(sage_code, (EvaluationAGCode, DifferentialAGCode)):
        return _hermitian(sage_code, h, is_differential=isinstance(sage_code, DifferentialAGCode))
    raise TypeError(
        "sage_code must be a codes.EvaluationAGCode, DifferentialAGCode, ReedSolomonCode or "
        f"GeneralizedReedSolomonCode, not {sage_code!r}"
    )


def _reed_solomon(sage_code: Any, h: int) -> tuple[Code, Numbering]:
    field = sage_code.base_field()
    order, modulus = int(field.order()), None if field.is_prime_field() else list(map(int, field.modulus()))
    numbering = Numbering(field, Code.reed_solomon(order, 1, points=[0], modulus=modulus).modulus)
    code = Code.reed_solomon(
        order,
        sage_code.dimension(),
        h=h,
        modulus=modulus,
        points=numbering.symbols(sage_code.evaluation_points()),
        multipliers=numbering.symbols(sage_code.column_multipliers()),
    )
    return code, numbering


def _hermitian(sage_code: Any, h: int, *, is_differential: bool) -> tuple[Code, Numbering]:
    q, x, y = _coordinate_functions(sage_code.base_function_field())
    # SageMath has no public way to ask a code for its divisor and its places.
    m, places = _pole_order(sage_code._G, x), sage_code._pls
    full = Code.hermitian(q, 0)
    numbering = Numbering(sage_code.base_field(), full.modulus)

    indices = {tuple(point): index for index, point in enumerate(full.coordinates.tolist())}
    points = []
    for position, place in enumerate(places):
        if x.valuation(place) < 0:
            raise ValueError(f"place {position} is the place at infinity, but all must be affine")
        points.append(indices[tuple(numbering.symbols([x.evaluate(place), y.evaluate(place)]))])

    row = _dual(q, m, points) if is_differential else Code.hermitian(q, m, points=points)
    _check_same_code(sage_code, row, numbering)
    return Code.hermitian(q, row.m, h=h, points=row.points, multipliers=row.multipliers), numbering


def _dual(q: int, m: int, points: list[int]) -> Code:
    """The differential code of m P, which is the dual of the evaluation code on the same points."""
    # On whole fibres, that is an evaluation code with multipliers.
    with suppress(ValueError):
        dual, multipliers = Code.hermitian(q, m, points=points).dual()
        return Code.hermitian(q, dual.m, points=points, multipliers=multipliers)

    # Otherwise: leaving out points punctures the full-length code, and so shortens its dual, which has the degree
    # q^3 + 2g - 2 - m. The degree q^3 adds only a function that is zero at all points.
    length, canonical = q**3, q * (q - 1) - 2
    if not canonical <= m <= length + canonical:
        raise ValueError(
            f"a differential code needs m from 2g - 2 = {canonical} to {length + canonical}, not m = {m}"
        )
    others = sorted(set(range(length)) - set(points))
    return Code.hermitian(q, min(length + canonical - m, length - 1), points=points + others)


def _check_same_code(sage_code: Any, code: Code, numbering: Numbering) -> None:
    """Compares the row spaces, so that no other convention in SageMath can lead to a wrong answer."""
    from sage.matrix.constructor import matrix

    generators = [numbering.padded(row, code.n) for row in sage_code.generator_matrix()]
    dimension = code.k
    if code.n > sage_code.length():
        removed = code.generator_matrix()[:, sage_code.length() :]
        dimension -= matrix([[numbering.elements[symbol] for symbol in row] for row in removed]).rank()
    if len(generators) != dimension or code.syndrome(generators).any():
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
