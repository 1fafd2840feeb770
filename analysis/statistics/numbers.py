"""How numbers are printed in tables and figures."""

from dataclasses import dataclass
from decimal import Decimal
from math import inf, isnan

NO_VALUE = "–"  # such as the mean of no successes; empty in CSV


def format_p(p: float) -> str:
    return "" if isnan(p) else f"{p:.2g}"


def stated_p(p: float) -> str:
    """For a sentence. A p-value too small for a float comes out as 0, which it never is."""
    return f"p = {format_p(p)}" if p else "p < 1e-300"


def figure_text(value: float) -> str:
    if abs(value) == inf:
        return "failed"
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def counted(number: float, noun: str, plural: str = "") -> str:
    return f"{number:,.12g} {noun if number == 1 else plural or f'{noun}s'}"


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


@dataclass(frozen=True)
class Number:
    """A value for a table's cell, and the format in which it is to be printed."""

    value: float
    spec: str = "g"

    def __str__(self) -> str:
        return "" if isnan(self.value) else format(self.value, self.spec)


class Work(Number):
    """Iterations or time. Some work is never printed as none: it gets the digits that it needs."""

    def __str__(self) -> str:
        text = super().__str__()
        return f"{Decimal(f'{self.value:.1g}'):f}" if self.value > 0 and not float(text) else text
