import re
from pathlib import Path

import pytest
from support import cell

PAGE = Path(__file__).parents[3] / "docs" / "walkthroughs" / "python.md"


def test_the_walkthroughs_cells_run(capsys):
    pytest.importorskip("sklearn")
    first, second, *_ = re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    results = cell(first + second).results
    assert results.runs.groupby("algorithm").unfair_rounds.min().to_dict()["linucb"] > 0
    assert results.runs.groupby("algorithm").unfair_rounds.max().to_dict()["lottery"] == 0
    assert re.search(r"ridge-greedy \(rate=0.1\) .* 100%", capsys.readouterr().out)
