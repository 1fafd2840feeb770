"""The keys of a study file. docs/studies.md explains them."""

from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    TypeAdapter,
    field_validator,
    model_validator,
)

from colourbench.validation import Amount, Model, Positive, Seed, Whole
from colourbench.workflow.studies.figures import Figures
from colourbench.workflow.studies.spaces import Dimension

MAX_SEEDS = 1_000_000
SMALLEST = 0
"""In the place of a k: the smallest that some run reaches."""
Scale = Literal["quick", "standard", "paper"]
T = TypeVar("T")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _distinct(values: list[T]) -> list[T]:
    seen = set()
    for value in values:
        if value in seen:
            raise ValueError(f"{value} is listed twice")
        seen.add(value)
    return values


def _counted(seeds: Any) -> Any:
    if isinstance(seeds, list):
        return seeds
    count = TypeAdapter(Annotated[Positive, Field(le=MAX_SEEDS)]).validate_python(seeds)
    return list(range(1, count + 1))


def _targets(given: Any) -> Any:
    if isinstance(given, str) and given.lower() == "smallest":
        return [SMALLEST]
    return TypeAdapter(Several[Positive]).validate_python(given)


Text = Annotated[str, Field(min_length=1)]
Several = Annotated[list[T], BeforeValidator(_listed), Field(min_length=1)]
Distinct = Annotated[Several[T], AfterValidator(_distinct)]
Seeds = Annotated[Distinct[Seed], BeforeValidator(_counted)]


class _Named(Model):
    """An entry that can be written as its name alone."""

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, data: Any) -> Any:
        return {"name": data} if isinstance(data, str) else data


class Reduction(Model):
    """What a scale does to the instances that fit its first three keys."""

    typical_up_to: Amount = 1.0
    vertices_up_to: Positive | None = None
    stand_ins_only: bool = False
    seeds: Whole | None = None
    effort: Annotated[Amount, Field(le=1)] = 1.0
    params: dict[str, Any] | None = None

    def fits(self, typical: float, vertices: int, is_stand_in: bool) -> bool:
        is_small = typical <= self.typical_up_to and vertices <= (self.vertices_up_to or vertices)
        return is_small and (is_stand_in or not self.stand_ins_only)


class TimeSource(Model):
    """A time limit that is measured: what so many runs of an algorithm take on the instance."""

    algorithm: Text
    runs: Annotated[Positive, Field(le=MAX_SEEDS)] = 1


class StartSource(Model):
    """The runs, on the same instance, whose colourings are started from."""

    experiment: Text
    algorithm: Text | None = None
    k: Positive | None = None
    take: Literal["result", "start"] = "result"
    apart: Annotated[float, Field(ge=0, le=1)] = 0
    keep: Positive | None = None
    recolour: Annotated[float, Field(ge=0, le=1)] = 0
    wander: Annotated[float, Field(ge=0, le=0.5)] = 0

    @model_validator(mode="after")
    def _one_way_to_leave(self) -> Self:
        if self.recolour and self.wander:
            raise ValueError("give recolour or wander, not both")
        return self


class Targets(Model):
    """Keys that a study, an experiment or one instance may set. The innermost wins."""

    k: Annotated[Distinct[int], BeforeValidator(_targets)] | None = None
    iterations: Distinct[Positive] | None = None
    time_limits: Distinct[Amount] | None = None
    time_limit_from: TimeSource | None = None
    start_from: StartSource | None = None
    scales: dict[Scale, Several[Reduction]] | None = None

    @model_validator(mode="after")
    def _one_kind_of_limit(self) -> Self:
        if self.iterations and self.time_limits:
            raise ValueError("give iterations or time_limits, not both")
        if self.time_limit_from and (self.iterations or self.time_limits):
            raise ValueError("give time_limit_from or another budget, not both")
        return self

    @property
    def has_budget(self) -> bool:
        return bool(self.iterations or self.time_limits or self.time_limit_from)


class InstanceEntry(_Named, Targets):
    name: Text
    format: Text | None = None
    best_known: Positive | None = None
    algorithms: Distinct[Text] | None = None
    params: dict[str, Any] | None = None
    typical: Annotated[Amount, Field(le=1)] = 1.0


class TuneEntry(Targets):
    """A race of candidates. What it does not give of k and the budget is the study's."""

    space: Annotated[dict[str, Dimension], Field(min_length=1)]
    instances: Several[InstanceEntry]
    runs: Annotated[Positive, Field(ge=4, le=MAX_SEEDS)] = 200
    seed: Annotated[Whole, Field(le=2000)] = 1
    cores: Positive | None = None


def _signal_name(given: object) -> object:
    return given.upper().removeprefix("SIG") if isinstance(given, str) else given


class AlgorithmEntry(_Named):
    name: Text | None = None
    label: Text | None = None
    params: dict[str, Any] | None = None
    grid: dict[str, Several[Any]] | None = None
    command: Text | None = None
    function: Text | None = None
    files: Several[Text] | None = None
    time_limit: Amount | None = None
    grace: Annotated[float, Field(ge=0, allow_inf_nan=False)] | None = None
    signal: Annotated[Literal["TERM"], BeforeValidator(_signal_name)] | None = None
    descend: bool | None = None
    tune: TuneEntry | None = None

    @model_validator(mode="after")
    def _one_solver(self) -> Self:
        if self.command and self.function:
            raise ValueError("give a command or a function, not both")
        if not (self.name or self.command or self.function):
            raise ValueError("give a name, a command or a function")
        for name in self.tune.space if self.tune else ():
            if name in {*(self.params or ()), *(self.grid or ())}:
                raise ValueError(f"{name} is tuned, so it cannot also be in params or a grid")
        return self

    @property
    def param_names(self) -> list[str]:
        tuned = self.tune.space if self.tune else ()
        return [*dict.fromkeys([*(self.params or ()), *(self.grid or ()), *tuned])]


class Design(Targets):
    """Keys that a study or an experiment may set."""

    title: Text | None = None
    instances: Several[InstanceEntry] | None = None
    seeds: Seeds | None = None
    boxplots: bool | None = None
    curves: bool | None = None
    compare: bool | None = None


class Experiment(Design):
    name: Text
    algorithms: Distinct[Text] | None = None
    params: dict[str, Any] | None = None


class ReadingEntry(Model):
    """Another way to fill a gap in a paper, and the runs that follow it."""

    name: Text
    says: Text
    fair: bool = True
    """False if the paper does not allow it, so that it is shown and decides nothing."""
    claims: Distinct[Text] | None = None
    experiments: dict[str, Distinct[Text]] = Field(default_factory=dict)
    """By experiment: those whose algorithms stand in for its own."""
    algorithms: dict[str, Text] = Field(default_factory=dict)
    """By label: the one that stands in for it."""
    without: Distinct[Text] | None = None
    """Experiments in which nothing stands in for the algorithms that it changes."""


class PublishedEntry(_Named):
    """A table to replicate. Its name is its file."""

    name: Text
    graphs: Distinct[Text] | None = None
    algorithms: dict[str, Text] = Field(default_factory=dict)
    """By the table's name for it: the label to run."""
    controls: dict[str, Text] = Field(default_factory=dict)


class ClaimEntry(Model):
    """That one algorithm beats another on some graphs of the published table."""

    id: Annotated[str, Field(pattern=r"^[\w.-]+$")]
    better: Text
    than: Text
    graphs: Distinct[Text] | None = None
    wins: Literal["most", "every", "some"] = "most"
    text: Text | None = None
    where: Text | None = None

    @model_validator(mode="after")
    def _two_algorithms(self) -> Self:
        _distinct(self.labels)
        return self

    @property
    def labels(self) -> list[str]:
        return [self.better, self.than]


class SourceEntry(_Named):
    """Published results to quote: a source that comes with the package, or a file."""

    name: Text
    algorithms: Distinct[Text] | None = None


class Study(Design):
    name: Text | None = None
    paper: Text | None = None
    control: Text | None = None
    panels: Whole | None = None
    algorithms: Several[AlgorithmEntry] | None = None
    published: PublishedEntry | None = None
    claims: Several[ClaimEntry] | None = None
    literature: Several[SourceEntry] | None = None
    reuse: bool = False
    figures: Figures | None = None
    experiments: Several[Experiment] | None = None
    readings: Several[ReadingEntry] | None = None

    @field_validator("claims")
    @classmethod
    def _distinct_ids(cls, entries: list[ClaimEntry] | None) -> list[ClaimEntry] | None:
        _distinct([entry.id for entry in entries or ()])
        return entries

    @field_validator("experiments", "readings")
    @classmethod
    def _distinct_names(cls, entries: list[Any] | None) -> list[Any] | None:
        _distinct([entry.name for entry in entries or ()])
        return entries
