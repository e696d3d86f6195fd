"""What the package raises and warns of."""

from collections.abc import Mapping, Sequence

from ._results import Plan


class Infeasible(Exception):
    """The input is sound, but no answer meets its rules."""

    plan: Plan | None = None
    """With `every`, the plan for the periods that do have an answer."""
    warnings: Sequence[Mapping[str, str]] = ()
    """As in `Plan`. They may hold the cause, as when the prices end early."""

    @property
    def reason(self) -> str:
        """Why, in words for a person."""
        return str(self)


class LimitExceeded(Exception):
    """The problem needs more work or memory than is allowed. The message says how much."""


class DataWarning(UserWarning):
    """There is an answer, but the data was doubtful: its times had a hole, for example."""

    kind: str = "assumed"
    """What it is about, as in the `warnings` of an answer in JSON."""


def wrong_type(name: str, wanted: str, found: object) -> TypeError:
    return TypeError(f"{name}: expected {wanted}, found {type(found).__name__}")
