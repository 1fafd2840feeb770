import json

import pytest

from colourbench.workflow.store.records import read_record
from colourbench.workflow.store.verification import verify_file
from tests.conftest import ROOT

VERSION_1 = ROOT / "tests/data/record_version_1.json"


def test_a_record_of_format_version_1_opens_whole():
    assert json.loads(read_record(VERSION_1).model_dump_json(exclude_unset=True)) == json.loads(
        VERSION_1.read_text()
    )
    assert verify_file(VERSION_1) == []


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (
            lambda r: r.update(colouring=r["colouring"][1:2] + r["colouring"][1:]),
            "legal is recorded",
        ),
        (
            lambda r: r.update(colouring=[-1, *r["colouring"][1:]]),
            "cost is recorded as 0, but is 1",
        ),
        (lambda r: r.update(colouring=[2**40, *r["colouring"][1:]]), "outside 0..6"),
        (lambda r: r["colouring"].pop(), "35 entries for 36 vertices"),
        (lambda r: r.update(colours=6), "colours is recorded as 6, but is 7"),
        (lambda r: r.update(k=6), "outside 0..5"),
        (lambda r: r.update(iterations=10**9), "over the budget"),
        (lambda r: r["instance"].update(name="queen7_7"), "fingerprint"),
        (lambda r: r["instance"].update(edges=1), "290 edges"),
        (lambda r: r.pop("seed"), "seed: this key is missing"),
        (lambda r: r.update(format_version=99), "a newer release"),
    ],
)
def test_an_untrue_record_is_caught(write, change, fault):
    record = json.loads(VERSION_1.read_text())
    change(record)
    assert fault in "\n".join(verify_file(write("run.json", json.dumps(record))))


def test_half_a_record_is_a_fault(write):
    assert "not a whole JSON" in verify_file(write("run.json", VERSION_1.read_text()[:99]))[0]
