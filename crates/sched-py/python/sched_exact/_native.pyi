from collections.abc import Mapping, Sequence

from ._arrays import Array
from ._calls import Times

__all__ = ["VERSION", "solve"]

VERSION: str

def solve(
    fields: Mapping[str, object],
    arrays: Sequence[Array],
    times: Sequence[Times],
    limits: tuple[int | None, int | None],
) -> tuple[str | None, str]: ...
