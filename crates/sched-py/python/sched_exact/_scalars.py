"""Single numbers of other types than float and int."""

import sys
from decimal import Decimal
from typing import Any


def is_a(value: object, module: str, name: str) -> bool:
    """As `isinstance`, but it imports nothing: no object has a type from a module that is not loaded."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def digits(value: Any) -> str | None:
    """A number as text, "nan" for a missing value, and None for anything else."""
    if isinstance(value, Decimal):
        return "nan" if value.is_nan() else str(value)
    if isinstance(value, int):
        # Python refuses to print a very long int, but not a Decimal.
        return str(Decimal(value))
    if is_a(value, "numpy", "generic"):
        if value.dtype.kind == "f":
            # The shortest digits in its own type, whatever NumPy's print options are.
            return str(sys.modules["numpy"].format_float_scientific(value, unique=True))
        return str(int(value)) if value.dtype.kind in "biu" else None
    if is_a(value, "pandas.api.typing", "NAType") or is_a(value, "numpy.ma.core", "MaskedConstant"):
        return "nan"
    return None
