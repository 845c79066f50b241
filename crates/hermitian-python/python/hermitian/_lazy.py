"""Properties that are computed once."""

from __future__ import annotations

from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """That of ``functools``, without the lock that it has up to Python 3.11.

        All instances share that lock, and a child that is forked while a thread holds it would wait for ever.
        """

        def __init__(self, compute: object) -> None:
            self._compute, self.__doc__ = compute, compute.__doc__

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            return vars(instance).setdefault(self._compute.__name__, self._compute(instance))
