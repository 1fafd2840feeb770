"""Half of our runs, printed as a paper would, must not be found to differ from the other half."""

from collections import Counter
from math import inf

import numpy as np

from colourbench.analysis.judging import evidence
from colourbench.analysis.judging.cells import Cells
from colourbench.analysis.judging.verdicts import Question, settle
from colourbench.analysis.papers.bloechliger2008.lookup import SEARCHES
from colourbench.analysis.papers.laguna2001.groups import grouped
from tests.analysis.references import runs_of

SPLITS = 200  # which measures the share of tables that differ to within a percentage point


def samples(paper, experiments, measure, wanted=lambda label: True, least=6):
    runs = runs_of(paper)
    cells = Cells(runs, *experiments)
    keys = runs[runs["experiment"].isin(experiments)].fillna({"k": 0})
    keys = keys[["instance", "algorithm", "k"]].drop_duplicates().to_numpy()
    found = (cells.at(*key) for key in keys if wanted(key[1]))
    return {cell.place: getattr(cell, measure) for cell in found if cell.is_whole(least)}


def successes_and_iterations(halves):
    for theirs, ours in halves.values():
        solved = theirs[theirs < inf]
        counts = len(solved), len(theirs)
        yield evidence.compare_successes((int((ours < inf).sum()), len(ours)), counts)
        if len(solved) and solved.mean():
            yield evidence.compare_means(ours, solved.mean(), counts, cut=False)


def one_run(halves):
    return (evidence.compare_colours(ours, theirs[0]) for theirs, ours in halves.values())


def minima(halves):
    for place, (theirs, ours) in halves.items():
        usual = np.median(
            [x.min() for at, (x, _) in halves.items() if at.instance == place.instance]
        )
        reached = int((theirs == theirs.min()).sum())
        yield evidence.compare_minima(ours, theirs.min(), reached, len(theirs), usual)


def means(halves):
    for theirs, ours in halves.values():
        yield evidence.compare_mean_colours(ours.mean(), len(ours), theirs.mean(), len(theirs))


def tables():
    for name in SEARCHES:
        yield (
            successes_and_iterations,
            samples("bloechliger2008", ["one-hour"], "lengths", name.__eq__, 10),
        )
    yield successes_and_iterations, samples("galinier2008", ["fixed-k"], "lengths", least=10)
    yield one_run, samples("galinier2008", ["dsatur", "challenging", "others"], "colours")
    yield one_run, samples("chiarandini2003", ["dsatur"], "colours")
    yield minima, samples("chiarandini2003", ["descent"], "colours")
    drawn = grouped(runs_of("laguna2001")).query("experiment == 'random'")
    yield (
        means,
        {key: x.to_numpy(float) for key, x in drawn.groupby(["group", "algorithm"])["colours"]},
    )


def test_split_halves_agree():
    random, words, differing = np.random.default_rng(0), Counter(), []
    for judge, cells in tables():
        assert len(cells) >= 10
        for _ in range(SPLITS):
            halves = {at: np.split(random.permutation(x), [len(x) // 2]) for at, x in cells.items()}
            found = [verdict.word for verdict in settle([*map(Question, judge(halves))])]
            words.update(found)
            differing.append(bool({"better", "worse"} & set(found)))
    print(f"{np.mean(differing):.1%} of tables differ; {words['agrees'] / words.total():.1%} agree")
    assert np.mean(differing) <= 0.05
    assert words["agrees"] >= 0.8 * words.total()
