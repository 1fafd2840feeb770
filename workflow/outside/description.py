"""What plans and records say of a user's solver, and of a run of it that failed."""

from pydantic import BaseModel


class Outside(BaseModel):
    """A user's solver: a command, or else a Python function."""

    command: str | None
    function: str | None
    folder: str
    """Where it runs."""
    code: str
    """A hash of its program and other files."""
    grace: float | None


class Failure(BaseModel):
    kind: str
    cause: str
    log: str = ""
