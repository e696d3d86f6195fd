"""The examples in the manual and in the docstrings are true."""

import doctest
import json
import re
import runpy
import warnings
from datetime import UTC, datetime, timedelta

import pytest
import sched_exact as sx


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/guide.md", "crates/sched-py/README.md"]
)
def test_the_page_is_true(page, root, monkeypatch, capsys):
    monkeypatch.chdir(root)
    text = (root / page).read_text(encoding="utf-8")
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(sessions, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 0) == (0, True), capsys.readouterr().out
    # A script is followed by what it prints.
    scripts = re.findall(r"```python\n(.*?)```.*?```text\n(.*?)```", text, re.DOTALL)
    assert len(scripts) == text.count("```python")
    for script, printed in scripts:
        exec(script, {})  # noqa: S102
        assert capsys.readouterr().out == printed


def test_the_docstrings_are_true():
    failed, attempted = doctest.testmod(sx)
    assert (failed, attempted >= 8) == (0, True)


def test_the_guides_script_charges_through_a_night(root, tmp_path, capsys):
    script = root / "examples/charger.py"
    assert f"```py\n{script.read_text()}```" in (root / "docs/guide.md").read_text(encoding="utf-8")
    poll = runpy.run_path(str(script))["poll"]
    log, noon = tmp_path / "runs.json", datetime.fromisoformat("2026-01-14T12:00:07.25+01:00")
    for quarter in range(96):
        now = noon + timedelta(minutes=15 * quarter)
        # In the morning, the next night's prices are not all known.
        with warnings.catch_warnings(action="ignore" if quarter >= 76 else "error"):
            poll(root / "examples/prices.csv", log, now.astimezone(UTC))
    assert capsys.readouterr().out.split().count("on") == 16
    runs = [[time[11:16] for time in run] for run in json.loads(log.read_text())]
    assert runs == [["21:15", "22:15"], ["22:30", "01:30"]]
