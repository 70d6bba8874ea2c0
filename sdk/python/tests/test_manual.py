import re
from pathlib import Path

import pytest
from support import cell, experiment, run

PAGE = Path(__file__).parents[3] / "docs" / "walkthroughs" / "python.md"


def test_the_walkthroughs_cells_run(capsys):
    pytest.importorskip("sklearn")
    first, second, *_ = re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    results = cell(first + second).results
    assert results.runs.groupby("algorithm").unfair_rounds.min().to_dict()["linucb"] > 0
    assert results.runs.groupby("algorithm").unfair_rounds.max().to_dict()["lottery"] == 0
    assert re.search(r"ridge-greedy \(rate=0.1\) .* 100%", capsys.readouterr().out)


def test_the_templates_of_a_notion_and_a_metric_measure_what_they_say(command):
    for kind in ("notion", "metric"):
        command("new", kind, f"my-{kind}", "--language", "python", "--out", kind)
    judged = experiment("uniform", "ucb1", notions=["my-notion"], metrics=["my-metric"], replicates=1)
    results = run(judged, plugins=["notion/my-notion.py", "metric/my-metric.py"])
    # One certain arm beside another whose mean is 0.3 away exceeds the allowed 2 × 0.3 by 0.4.
    assert results.notions.worst.tolist() == pytest.approx([0, 0.4])
    assert results.runs["my-metric"].tolist() == results.arms.query("arm == 3").pull_share.tolist()
    assert "is too far above" in results.replay("ucb1", notion="my-notion").text
