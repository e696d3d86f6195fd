"""What the package raises and warns of."""


class Infeasible(Exception):
    """The input is sound, but no answer meets its rules."""

    @property
    def reason(self) -> str:
        """Why, in words for a person."""
        return str(self)


class LimitExceeded(Exception):
    """The problem needs more work or memory than is allowed. The message says how much."""


class DataWarning(UserWarning):
    """There is an answer, but the data was doubtful: its times had a hole, for example."""


def wrong_type(name: str, wanted: str, found: object) -> TypeError:
    return TypeError(f"{name}: expected {wanted}, found {type(found).__name__}")
