"""The types of the arguments, for type checkers. NumPy and pandas need not be installed."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any, Literal, Protocol, SupportsFloat, SupportsIndex, TypeAlias


class SupportsArray(Protocol):
    def __array__(self) -> Any: ...


Number: TypeAlias = SupportsFloat | Decimal
Values: TypeAlias = Iterable[Number | None] | SupportsArray
Grid: TypeAlias = Iterable[Values] | SupportsArray

Count: TypeAlias = SupportsIndex
CountRange: TypeAlias = Count | Sequence[Count | None] | Mapping[str, Count | None]
Length: TypeAlias = Count | str | timedelta
LengthRange: TypeAlias = Length | Sequence[Length | None] | Mapping[str, Length | None]
Starts: TypeAlias = Iterable[date | str] | SupportsArray
Point: TypeAlias = Count | str | date | time
Activities: TypeAlias = Iterable[Mapping[str, object]]
Limit: TypeAlias = Count | float

Sense: TypeAlias = Literal["max", "min"]
Ties: TypeAlias = Literal["earliest", "latest"]
