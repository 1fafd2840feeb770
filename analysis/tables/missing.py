"""The runs that an unfinished study lacks."""

from collections.abc import Container

from colourbench.analysis.tables.table import Row, Table, columns, used
from colourbench.workflow.plans.plan import Plan


def missing_table(plan: Plan, lost: Container[str]) -> Table:
    rows: list[Row] = [
        {
            "experiment": case.experiment if len(plan.experiments) > 1 else "",
            "instance": case.instance.name,
            "k": str(case.k or ""),
            "limit": case.limit,
            "algorithm": case.label,
            "missing": str(count),
            "planned": str(len(case.seeds)),
        }
        for case in plan.cases
        if (count := sum(name in lost for name in case.record_names))
    ]
    shown = [
        *columns("label", experiment="Experiment", instance="Graph", k="k", limit="Limit"),
        *columns("text", algorithm="Algorithm"),
        *columns("number", missing="Missing", planned="Planned"),
    ]
    planned = {name for case in plan.cases for name in case.record_names}
    absent = sum(name in lost for name in planned)
    return Table(
        name="missing",
        title=f"Unfinished: {absent:,} of {len(planned):,} runs are missing",
        columns=used(shown, rows),
        rows=rows,
        notes=[
            "Runs that succeed early finish first, so the figures for these cases may flatter. "
            "None of them is set against a published value."
        ],
    )
