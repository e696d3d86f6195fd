"""The types of the arguments, for type checkers. NumPy and pandas need not be installed."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time, timedelta, tzinfo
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
Starts: TypeAlias = Iterable[date | time | str] | SupportsArray
Point: TypeAlias = Count | str | date | time
Activities: TypeAlias = Iterable[Mapping[str, object]]
Limit: TypeAlias = Count | float

Sense: TypeAlias = Literal["max", "min"]
Ties: TypeAlias = Literal["earliest", "latest"]
CoverRule: TypeAlias = Literal["best", "most"]
Every: TypeAlias = Literal["day", "week"]

Amount: TypeAlias = Number | str
AmountRange: TypeAlias = Amount | Sequence[Amount | None] | Mapping[str, Amount | None]
Powers: TypeAlias = Amount | Iterable[Number] | SupportsArray
PricePer: TypeAlias = Literal["Wh", "kWh", "MWh"]
SecondSeries: TypeAlias = Values | Mapping[str, object]
Zone: TypeAlias = str | tzinfo
Blocks: TypeAlias = str | Iterable[str | Sequence[Point]]
Fee: TypeAlias = Number | str | Mapping[str, object] | SupportsArray
Fees: TypeAlias = Fee | Iterable[Fee]
Quota: TypeAlias = str | Mapping[str, object]
Quotas: TypeAlias = Quota | Iterable[Quota]
Runs: TypeAlias = Iterable[str | Sequence[date | str | None]]
