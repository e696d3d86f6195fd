"""Each function gives what the command gives for the same fields."""

import dataclasses
import inspect
import json
import re

import pytest
import sched_exact as sx

# The keywords of each function that are no JSON fields.
PYTHONS_OWN = {
    "windows": {"minimize"},
    "switch": {"minimize"},
    "anchored": {"minimize"},
    "pack": set(),
    "lexmin": set(),
    "polygon": set(),
    "matrix": {"free"},
    "levels": {"minimize"},
}


def called(problem):
    """The answer of the problem's own function, as the command would print it."""
    keywords = {"from_" if key == "from" else key: field for key, field in problem.items()}
    try:
        result = getattr(sx, keywords.pop("problem"))(**keywords)
    except sx.Infeasible as why:
        return {"status": "infeasible", "message": why.reason}
    except ValueError:
        return {"status": "error"}
    fields = dataclasses.asdict(result)
    fields.pop("exact_value", None)
    fields.pop("warnings", None)
    given = {name: field for name, field in fields.items() if field is not None}
    return {"status": "optimal", **json.loads(json.dumps(given))}


@pytest.fixture
def problems(root):
    files = ["examples/problems.jsonl", "crates/sched-cli/tests/released/problems.jsonl"]
    lines = [line for file in files for line in (root / file).read_text().splitlines()]
    values, heights = [3, -1, 4, -1, 5, -9, 2, 6], [[1, 1, 1, 1], [1, 1, 1, 1], [1, 1, 2, 1]]
    newer = [
        {"values": values, "total": {"min": 2, "max": 3}},
        {"values": values, "activities": [{"max": 1}, {"min": 3}], "order": "any"},
        {"values": values, "length": {"min": 3, "max": 3}, "running": 1},
        {"values": values, "min_gap": 3, "idle": 1},
        {"values": values, "total": {"max": 6}, "cover": "most"},
        {"values": values, "quotas": [{"start": 4, "end": 7, "total": {"min": 3}, "count": 0}]},
        {"values": values, "block_above": 4, "by_count": True, "worth": 1, "add": [1, "2@0-2"]},
        {"heights": heights, "max_rows": 1},
        {"heights": heights, "max_cols": 1},
        {"heights": heights, "min_aspect": [2, 1]},
        {"heights": heights, "max_aspect": [1, 2]},
    ]
    named = [{"problem": "windows" if "values" in one else "matrix", **one} for one in newer]
    return lines + [json.dumps(problem) for problem in named]


@pytest.mark.filterwarnings("ignore::sched_exact.DataWarning")
def test_answers_are_the_commands(problems, command):
    for line, expected in zip(problems, command(["solve"], "\n".join(problems)), strict=True):
        assert sx.solve(json.loads(line)) == expected, line
        expected.pop("warnings", None)
        if expected["status"] != "error" and "starts" not in json.loads(line):
            assert called(json.loads(line)) == expected, line


def fields_of(problem):
    """The JSON reader lists its fields when it meets another."""
    message = sx.solve({**problem, "?": 0})["message"]
    return set(re.fullmatch(r"unknown field .*; the fields are (.*)", message)[1].split(", "))


@pytest.mark.parametrize("name", PYTHONS_OWN)
def test_every_json_field_has_a_keyword(name, problems):
    own = [problem for problem in map(json.loads, problems) if problem["problem"] == name]
    fields = fields_of(own[0] if own else {"problem": name, "values": []}) - {"problem"}
    if name == "switch":
        # The reader knows these, so that the question can say why it refuses them.
        fields -= {"activities", "order", "running", "idle", "every", "by_count"}
    keywords = {key.rstrip("_") for key in inspect.signature(getattr(sx, name)).parameters}
    assert keywords == fields | PYTHONS_OWN[name] | {"max_work", "max_memory"}


@pytest.mark.parametrize("name", ["windows", "anchored", "pack"])
def test_every_json_field_of_an_activity_is_a_key(name):
    values = {} if name == "pack" else {"values": [1]}
    needed = {"windows": {}, "anchored": {"anchor": 0}, "pack": {"anchor": 0, "length": 1}}[name]
    problem = {"problem": name, **values, "activities": [{**needed, "?": 0}]}
    with pytest.raises(ValueError, match="unknown key") as error:
        getattr(sx, name)(activities=problem["activities"], **values)
    keys = str(error.value).split("the keys are ")[1].split(", ")
    fields = set(sx.solve(problem)["message"].split("the fields are ")[1].split(", "))
    # Released programs may give the other problem's fields as null, so the reader knows them.
    others = {"windows": {"anchor"}, "anchored": {"profile", "release", "deadline"}, "pack": set()}
    assert set(keys) == fields - others[name]
    for key in others[name]:
        for field, status in [(None, "optimal"), ([1] if key == "profile" else 0, "error")]:
            assert sx.solve(problem | {"activities": [{**needed, key: field}]})["status"] == status


def test_decimals_tie():
    values = [0.3, -9, 0.1, 0.2]
    assert sx.windows(values, count=1).windows == [(0, 1)]
    assert sx.windows(values, count=1, ties="latest").windows == [(2, 4)]
    assert sx.windows(values, count=1, ties="latest").value == 0.3


@pytest.mark.parametrize(
    ("length", "value"),
    [(2, 3), ((1, 2), 4), ([3, None], 6), ((None, 1), 4), ((None, None), 6), ({"max": 2}, 4)],
)
def test_a_range_has_several_spellings(length, value):
    assert sx.windows([3, -1, 4], count=1, length=length).value == value


def test_minimize_is_sense():
    assert sx.windows([1, -2], minimize=True) == sx.windows([1, -2], sense="min")
    assert sx.windows([1, -2], minimize=True).value == -2
    assert sx.windows([1, -2], minimize=False).value == 1


def test_solve_reports_and_does_not_raise():
    cycle = []
    cycle.append(cycle)
    for fields, message in [
        ({"values": [1, "2"]}, 'values[1]: expected a number, found "2"'),
        ({"values": [1, object()]}, "values[1]: expected a number, found object"),
        ({"values": [1], "total": float("nan")}, "total: expected a number, found nan"),
        ({"values": [1], 7: 1}, "7: a key must be a str"),
        ({"values": cycle}, "is nested too deeply"),
    ]:
        answer = sx.solve({"problem": "windows", **fields})
        assert answer["status"] == "error"
        assert message in answer["message"]
