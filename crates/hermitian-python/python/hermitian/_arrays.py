"""From whatever holds symbols to the bytes that the native module reads, and back to arrays.

Lists are walked here and not by NumPy, which would drop the masks and the fields of the arrays in them.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Union

import numpy as np
import numpy.ma  # Not on first use: a child that is forked during an import would wait for it for ever.
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.int32]
Symbols = Union[ArrayLike, Sequence[Any]]
Index = tuple[int, ...]


@dataclass(frozen=True)
class Field:
    """A field, with the coefficients of its modulus from the constant one on."""

    order: int
    modulus: tuple[int, ...]

    def check(self, theirs: Any, place: str) -> None:
        """Refuses a class of ``galois`` arrays whose integers stand for other elements than ours."""
        if not hasattr(theirs, "irreducible_poly"):
            return
        if theirs.order != self.order:
            raise ValueError(f"{place} is over GF({theirs.order}), but the code is over GF({self.order})")
        modulus = tuple(theirs.irreducible_poly.coeffs.tolist())[::-1]
        if theirs.degree > 1 and modulus != self.modulus:
            raise ValueError(
                f"{place} is over GF({self.order}) with the modulus {theirs.irreducible_poly}, but the code "
                f"has another one; build the code with modulus={int(theirs.irreducible_poly)}, or the array with "
                f"irreducible_poly={sum(c * theirs.characteristic**i for i, c in enumerate(self.modulus))}"
            )


@dataclass(frozen=True)
class Blocks:
    """Words, messages or syndromes for the native module, with the shape that they came in."""

    count: int
    widths: tuple[int, ...]
    width: int
    symbols: bytes
    erased: bytes | None
    leading: Index
    """The shape without the last axis."""

    def shaped(self, result: bytearray, width: int) -> Array:
        """A result with a row of ``width`` integers for each row of these blocks."""
        return integers(result).reshape(*self.leading, width)


def integers(contents: bytearray) -> Array:
    """The array that the native module has filled."""
    return np.frombuffer(contents, np.int32)


def read(name: str, value: Symbols, field: Field, widths: tuple[int, ...], *, erasures: bool) -> Blocks:
    """One block or a batch of blocks, whose rows have these ``widths``."""
    rows, width = len(widths), max(widths)
    value = np.asarray(value) if isinstance(value, memoryview) else value
    shape = _shape(value)
    if not shape:
        raise TypeError(f"{name} must be an array or a list of integers, not {type(value).__name__}")
    if shape == (0,) and width > 0:
        return Blocks(0, widths, width, b"", None, (0, rows))
    leading = shape[:-1]
    if not (leading[-1:] == (rows,) and len(leading) <= 2 or rows == 1 and len(leading) <= 1):
        raise ValueError(
            f"{name} has the shape {shape}, but must have ({rows}, {width}) or, as a batch, "
            f"(count, {rows}, {width}): the code has h = {rows}"
        )
    reader = _Reader(name, field, widths, (*leading, width))
    reader.fill(value, ())
    reader.check_padding()
    erased = reader.erased.any()
    if erased and not erasures:
        raise ValueError(f"{reader.place(_first(reader.erased))} is erased, but all symbols are needed")
    count = int(np.prod(leading)) // rows
    flags = reader.erased.tobytes() if erased else None
    return Blocks(count, widths, width, reader.symbols.tobytes(), flags, leading)


def _is_list(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str)


def _shape(value: Any) -> Index:
    """The shape, going by the first entry of each list. Past four axes it is cut off."""
    shape: Index = ()
    while len(shape) < 4 and (_is_list(value) or isinstance(value, np.ndarray) and _holds_objects(value)):
        shape += (len(value),)
        if len(value) == 0:
            return shape
        value = value[0]
    return shape + np.shape(value) if hasattr(value, "__array__") else shape


def _holds_objects(array: NDArray[Any]) -> bool:
    return array.dtype == object and array.ndim > 0


def _first(flags: NDArray[np.bool_]) -> Index:
    return tuple(int(at) for at in np.unravel_index(flags.argmax(), flags.shape))


class _Reader:
    """Copies nested lists and arrays into one array of a known shape, and checks every symbol."""

    def __init__(self, name: str, field: Field, widths: tuple[int, ...], shape: Index) -> None:
        self.name, self.field, self.widths = name, field, widths
        self.symbols = np.zeros(shape, np.uint16)
        self.erased = np.zeros(shape, np.bool_)

    def place(self, index: Index) -> str:
        return self.name + "".join(f"[{at}]" for at in index)

    def fill(self, value: Any, index: Index) -> None:
        """Reads the part at ``index``."""
        if value is None or value is np.ma.masked:
            self._fit(index, ())
            self.erased[index] = True
        elif _is_list(value):
            self._fill_list(value, index)
        elif hasattr(value, "__array__"):
            self._fill_array(value, index)
        # An element of one of SageMath's prime fields passes for an integer, whatever its field.
        elif hasattr(value, "__index__") and not isinstance(value, bool) and not hasattr(value, "modulus"):
            self._fit(index, ())
            if not 0 <= operator.index(value) < self.field.order:
                raise self._outside(index, value)
            self.symbols[index] = operator.index(value)
        else:
            raise TypeError(f"{self.place(index)} is {value!r} ({type(value).__name__}), not an integer")

    def check_padding(self) -> None:
        """Refuses symbols past the end of a short row."""
        if min(self.widths) < max(self.widths):
            padding = np.arange(max(self.widths)) >= np.array(self.widths)[:, None]
            self.erased &= ~padding
            if (excess := padding & (self.symbols != 0)).any():
                index = _first(excess)
                raise ValueError(
                    f"{self.place(index)} must be 0: its row has {self.widths[index[-2]]} symbols"
                )

    def _fill_list(self, items: Sequence[Any], index: Index) -> None:
        is_row = len(index) >= self.symbols.ndim - 1
        target = self._fit(index, (len(items), *self.symbols.shape[len(index) + 1 :]))
        if is_row and set(map(type, items)) == {int} and 0 <= min(items) and max(items) < self.field.order:
            self.symbols[target] = list(items)
        else:
            for at, item in enumerate(items):
                self.fill(item, (*index, at))

    def _fill_array(self, value: Any, index: Index) -> None:
        self.field.check(value.baseclass if np.ma.isMaskedArray(value) else type(value), self.place(index))
        array = np.asarray(value)
        if array.dtype == object:
            return self.fill(value.tolist() if np.ma.isMaskedArray(value) else array.tolist(), index)
        if array.dtype.kind not in "iu" and array.size > 0:
            raise TypeError(f"{self.place(index)} has the type {array.dtype}, but symbols are integers")
        target = self._fit(index, array.shape)
        if np.ma.is_masked(value):
            self.erased[target] = value.mask
            array = np.where(value.mask, 0, array)
        if array.size > 0 and (int(array.min()) < 0 or int(array.max()) >= self.field.order):
            first = _first((array < 0) | (array >= self.field.order))
            raise self._outside(index + first, array[first])
        self.symbols[target] = array

    def _fit(self, index: Index, shape: Index) -> tuple[int | slice, ...]:
        """Where a part of this shape goes. A short row may come without its padding."""
        expected = self.symbols.shape[len(index) :]
        if shape == expected:
            return index
        if len(expected) == 1 and len(self.widths) > 1:
            expected = (self.widths[index[-1]],)
            if shape == expected:
                return (*index, slice(shape[0]))
        if len(shape) == len(expected) == 1:
            raise ValueError(f"{self.place(index)} has {shape[0]} symbols, but must have {expected[0]}")
        raise ValueError(f"{self.place(index)} has the shape {shape}, but must have {expected}")

    def _outside(self, index: Index, symbol: object) -> ValueError:
        order = self.field.order
        return ValueError(
            f"{self.place(index)} is {symbol}, outside GF({order}), whose symbols are 0 to {order - 1}"
        )
