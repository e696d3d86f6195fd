"""The examples in the manual and in the docstrings are true."""

import doctest
import re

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
