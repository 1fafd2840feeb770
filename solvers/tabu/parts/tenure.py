"""Tenure schemes: for how many iterations a move stays tabu.

DYN and FOO are Blöchliger and Zufferey's, whose released program holds another FOO for each search.
CONFLICTS is Chiarandini, Dumitrescu and Stützle's, and PLATEAU is Porumbel, Hao and Kuntz's.
BOUNDED is drawn between two bounds, as Fleurent and Ferland's is. The other schemes and the
thresholds are further readings of those papers.
"""

import numpy as np

from colourbench.solvers.kernel.jit import Array, Record, call_at, inlined, record
from colourbench.solvers.kernel.rng import below

DYN, CONFLICTS, PLATEAU, BOUNDED, FOO, PROGRAM_TABUCOL, PROGRAM_PARTIALCOL = range(7)
LITERAL_PLATEAU = -1  # its random part is 0 to 9. Checkpoints hold these numbers
DYN_BEFORE, DYN_EDGES, DYN_CONSTANT, DYN_AFTER = -2, -3, -4, -5
"""These take DYN's two constants from the record."""
SLOPE, SPREAD, _MILLION = 0.6, 10, 10**6
BOUNDS = 5, 15
AT_MOST, LESS_THAN, REAL, PROGRAM_THRESHOLD, BY_VERTICES = range(5)
"""A record's `rule`: one of FOO's thresholds, or that a plateau scheme counts vertices."""

# What the authors' program draws from: frequency, increment, and checks until the next draw.
_SETTINGS = np.array([
    (10000, 10, 5), (10000, 15, 3), (10000, 5, 10), (5000, 15, 10), (5000, 10, 15), (5000, 5, 20),
    (1000, 15, 30), (1000, 10, 50), (1000, 5, 100), (500, 5, 100), (500, 10, 150), (500, 15, 200),
])  # fmt: skip
_HUGE = 1 << 62
_LONGEST = (1 << 31) - 1  # tabu marks hold 32 bits of an iteration number


def new_tenure(scheme: int, rule: int, drawn: bool, slope: float, spread: int) -> Record:
    return record(
        scheme=DYN_AFTER if scheme == DYN and (slope, spread) != (SLOPE, SPREAD) else scheme,
        length=0,
        rule=rule,
        randomised=drawn,
        frequency=0,
        increment=0,
        threshold=0,
        clock=0,
        next_check=0,
        checks=0,
        checks_to_draw=0,
        lowest=0,
        highest=0,
        slope=round(slope * _MILLION),
        spread=spread,
    )


@inlined
def begin_tenure(t: Record, n: int, rng: Array) -> None:
    if t.scheme == FOO:
        _draw_parameters(t, rng)
        t.length = t.increment
    elif t.scheme > FOO:
        _use_setting(t, 0)
        t.length = n // 10 if t.scheme == PROGRAM_TABUCOL else t.increment
        t.randomised = 1
    t.clock = 0
    _open_window(t)


@inlined
def one_to_ten_plus(measure: int, rng: Array) -> int:
    return 1 + below(rng, 10) + measure * 6 // 10


@inlined
def tenure(t: Record, active: int, before: int, cost: int, rng: Array, rule: int | None) -> int:
    """`active` is the number of conflicting, or uncoloured, vertices; `before`, before the move.

    `rule` is the address of a user's, or 0 for DYN_BEFORE. With None, numba compiles a kernel that
    has neither, which is 5% faster.
    """
    if rule is not None:
        if rule:
            return _by_users_rule(t, active, cost, rng, rule)
        active = before
    if t.scheme == DYN:
        return active * 6 // 10 + below(rng, 10)
    if t.scheme < LITERAL_PLATEAU:
        measure = cost if t.scheme == DYN_EDGES else 0 if t.scheme == DYN_CONSTANT else active
        return min(int(measure * t.slope // _MILLION) + below(rng, t.spread), _LONGEST)
    if t.scheme == CONFLICTS:
        return one_to_ten_plus(cost, rng)
    if t.scheme == BOUNDED:
        return BOUNDS[0] + below(rng, BOUNDS[1] - BOUNDS[0] + 1)
    length: int = t.length
    if t.scheme < FOO:  # a plateau's `clock` counts the moves that have left the cost at `lowest`
        length -= 1 if t.scheme == LITERAL_PLATEAU else 0
        t.clock, t.lowest = t.clock + 1 if cost == t.lowest else 0, cost
        measure = active if t.rule == BY_VERTICES else cost
        return one_to_ten_plus(measure, rng) + int(t.clock) // 1000 + length
    return 1 + below(rng, length) if t.randomised else length


@inlined
def _by_users_rule(t: Record, active: int, cost: int, rng: Array, rule: int) -> int:
    """A negative length is a fault. The record then keeps the arguments, for the message."""
    t.clock, draw = t.clock + 1, below(rng, 1 << 32)
    length: int = call_at(rule, active, cost, t.clock, draw)
    if length < 0 and not t.checks:
        t.length, t.lowest, t.checks, t.highest = active, cost, t.clock, draw
    return max(0, min(length, _LONGEST))


def users_fault(t: Record) -> tuple[int, int, int, int] | None:
    """The arguments at which a user's rule has first failed since the last call."""
    if not t["checks"]:
        return None
    fault, t["checks"] = t[["length", "lowest", "checks", "highest"]].item(), 0
    return fault  # type: ignore[no-any-return]


@inlined
def react(t: Record, cost: int, is_new_best: bool, rng: Array) -> None:
    """FOO: lengthen the tenure when the cost has hardly fluctuated, else let it evaporate."""
    if t.scheme < FOO:
        return
    t.lowest, t.highest = min(t.lowest, cost), max(t.highest, cost)
    t.clock += 1
    if t.clock == t.next_check:
        if t.scheme == FOO:
            _adjust(t, t.highest - t.lowest <= _widest_trap(t, cost))
            _draw_parameters(t, rng)
            t.clock = 0
        else:
            _check_as_program(t, cost, rng)
        _open_window(t)
    if is_new_best and t.scheme != FOO:
        if t.scheme == PROGRAM_PARTIALCOL:
            t.checks = 0
        t.clock = 0
        _open_window(t)


@inlined
def _widest_trap(t: Record, cost: int) -> int:
    """The most that the cost can have varied in a search that counts as trapped."""
    if t.rule <= LESS_THAN:
        return int(t.threshold - t.rule)
    return 3 + cost // 80 if t.rule == PROGRAM_THRESHOLD else 1


@inlined
def _adjust(t: Record, trapped: bool) -> None:
    t.length = min(t.length + t.increment, _LONGEST) if trapped else max(0, t.length - 1)


@inlined
def _open_window(t: Record) -> None:
    t.lowest, t.highest = _HUGE, 0
    t.next_check = (t.clock // max(1, t.frequency) + 1) * t.frequency


@inlined
def _draw_parameters(t: Record, rng: Array) -> None:
    t.frequency = 500 + below(rng, 4501)
    t.increment = 5 + below(rng, 26)
    t.threshold = 1 + below(rng, 2)


@inlined
def _use_setting(t: Record, i: int) -> None:
    t.frequency, t.increment, t.checks_to_draw = _SETTINGS[i, 0], _SETTINGS[i, 1], _SETTINGS[i, 2]
    t.checks = 0


@inlined
def _check_as_program(t: Record, cost: int, rng: Array) -> None:
    """TabuCol counts every check towards the next draw; PartialCol only those when trapped."""
    tabucol = t.scheme == PROGRAM_TABUCOL
    trapped = t.highest - t.lowest < (4 + cost // 80 if tabucol else 2) or t.length == 0
    _adjust(t, trapped)
    if not (trapped or tabucol):
        return
    if t.checks < t.checks_to_draw:
        t.checks += 1
        return
    _use_setting(t, below(rng, len(_SETTINGS)))
    if trapped:
        t.randomised = below(rng, 2)
        t.checks += tabucol
