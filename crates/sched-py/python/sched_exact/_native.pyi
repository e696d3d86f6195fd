from collections.abc import Mapping, Sequence
from typing import Self, TypeAlias, final

from ._arrays import Array

__all__ = ["VERSION", "Refusal", "Series", "solve"]

_Fields: TypeAlias = Mapping[str, object]
_Limits: TypeAlias = tuple[int | None, int | None]
_Reply: TypeAlias = tuple[str, list[str]]

VERSION: str

class Refusal(Exception): ...

@final
class Series:
    def __new__(cls, values: Array, starts: object, offsets: Sequence[tuple[int, int]]) -> Self: ...
    @property
    def counts_in_utc(self) -> bool: ...
    def windows(self, fields: _Fields, limits: _Limits) -> _Reply: ...
    def anchored(self, fields: _Fields, limits: _Limits) -> _Reply: ...
    def lexmin(self, fields: _Fields, limits: _Limits) -> _Reply: ...

def solve(fields: _Fields, arrays: Sequence[Array], limits: _Limits) -> _Reply: ...
