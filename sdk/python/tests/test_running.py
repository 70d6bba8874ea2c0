import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import fairbandits as fb
import numpy as np
import pandas as pd
import pytest
from support import cell, experiment, run, tables_in

GREEDY = """
    import numpy as np
    import fairbandits as fb

    PRIOR = 0.5

    def estimate(sums, pulls):
        return (sums + PRIOR) / (pulls + 1)

    @fb.component("mine", "Explores at a fixed rate.")
    class Mine(fb.Policy):
        rate: float = fb.parameter(0.2, "The chance of exploring.", min=0, max=1)

        def start(self):
            self.sums, self.pulls = np.zeros((2, self.problem.arms))

        def choose(self, contexts):
            if np.random.random() < self.rate:
                return self.rng.randrange(self.problem.arms)
            return estimate(self.sums, self.pulls).argmax()

        def learn(self, contexts, arm, reward):
            self.sums[arm] += reward
            self.pulls[arm] += 1
"""


def test_a_dataframe_and_a_class_from_a_cell_give_the_bytes_of_files_on_the_command_line(write, command):
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"sex": random.choice(["f", "m"], 200), "age": random.random(200)})
    frame["hired"] = (random.random(200) < frame.age).astype(int)
    table = {"type": "dataset", "group": "sex", "outcome": "hired", "features": ["age"]}
    mine = cell(GREEDY).Mine
    results = run(experiment(mine, {"type": mine, "rate": 0.5}, "linucb", on=table | {"file": frame}))

    frame.to_csv("people.csv", index=False)
    write("mine.py", GREEDY)
    same = experiment("mine", {"type": "mine", "rate": 0.5}, "linucb", on=table | {"file": "people.csv"})
    write("same.json", json.dumps(same))
    command("run", "same.json", "--plugins", "mine.py", "--out", "line", "--no-report")
    assert tables_in(results.folder) == tables_in("line")
    assert tables_in(run(same, plugins="mine.py").folder) == tables_in("line")
    assert results.runs.regret.nunique() == 6
    assert "in runs.csv" in results.replay("mine (rate=0.5)", round="last").text
    assert not list(Path().glob("fb.run*"))


def test_stored_runs_are_known_again_in_a_new_kernel_but_not_after_an_edit(capsys):
    run(experiment(cell(GREEDY, "/kernel-1/a.py").Mine), out="out")
    run(experiment(cell(GREEDY + "    more = 1", "/kernel-2/b.py").Mine), out="out", resume=True)
    assert "Reused 2 of 2" in capsys.readouterr().err
    run(experiment(cell(GREEDY.replace("0.5", "0.6")).Mine), out="out", resume=True)
    assert "Reused 0 of 2" in capsys.readouterr().err
    assert len(list(Path("out/python-inputs").iterdir())) == 1


def test_a_results_folder_loads_no_code_by_itself(write):
    mine = cell(GREEDY).Mine
    run(experiment(mine), out="out")
    write("out/python-inputs/numpy.py", "open('ran', 'w')")
    with pytest.raises(fb.BadInput, match="mine"):
        fb.load("out").replay()
    assert len(fb.load("out").replay(mine).rounds) == 40 * 3
    run(experiment(mine), out="out", force=True)
    assert not Path("ran").exists()


def test_every_table_is_a_dataframe_whose_labels_stay_text(write):
    labels = ["NA", "=1+1", "007", "'<b>"]
    results = run(experiment(*({"type": "uniform", "label": label} for label in labels), replicates=1))
    assert results.runs.algorithm.tolist() == labels
    assert results.runs.regret.tolist() == pytest.approx([40 * 0.3] * 4)
    write(str(results.folder / "yet-another.csv"), "x\n0.30000000000000004\n")
    assert fb.load(results.folder).yet_another.x[0] == 0.1 + 0.2
    assert {"runs", "curves", "arms", "yet_another"} <= set(dir(results))
    assert "<b>" not in results._repr_html_()
    with pytest.raises(AttributeError, match="no table notions, only arms"):
        _ = results.notions


def test_results_display_the_engines_summary_and_figures_and_never_those_of_a_later_run():
    results = run(experiment("ucb1"), out="out", no_report=False)
    assert "regret ± s.e." in results._repr_html_()
    assert results._repr_html_().count("data:image/png") == len(list(Path("out/figures").glob("*.png"))) > 0
    assert fb.load("out")._repr_html_().startswith("<iframe sandbox ")
    with pytest.raises(fb.BadInput, match="Add resume=True .* add force=True"):
        run(experiment("uniform"), out="out")
    run(experiment("uniform"), out="out", force=True)
    with pytest.raises(fb.Error, match="other results"):
        _ = results.runs


class Incomplete(fb.Algorithm):
    def decide(self, contexts):
        return 0


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        ({"type": "fair-bandits", "delta": np.float32(3)}, r'^algorithms\[1\]: "delta" is 3'),
        ({"type": "fair-bandits", "delta": {0.1}}, r"^algorithms\[1\]: an experiment cannot hold a set"),
        (Incomplete, r'^The class "incomplete" cannot be loaded.*it lacks learn\(\)'),
        (Incomplete(), "give the class Incomplete itself"),
        (dict, "dict is no component"),
    ],
)
def test_bad_input_raises_one_exception_and_leaves_nothing(algorithm, message, capsys):
    with pytest.raises(fb.BadInput, match=message):
        run(experiment("ucb1", algorithm))
    assert os.listdir() == []
    assert capsys.readouterr().err == ""


def test_a_fault_in_a_cell_shows_its_own_traceback_and_keeps_the_other_runs():
    faulty = cell(GREEDY.replace("(sums + PRIOR)", "(sums + PRIOR.missing)")).Mine
    with pytest.raises(fb.RunFailed) as failure:
        run(experiment(faulty, "uniform"))
    assert "cell of Mine, line 7, in estimate: AttributeError" in str(failure.value)
    assert "return (sums + PRIOR.missing)" in str(failure.value)
    assert str(failure.value).count("Traceback") == 1
    assert failure.value.results.runs.status.tolist() == ["failed", "failed", "ok", "ok"]


@pytest.mark.skipif(sys.platform == "win32", reason="It sends a signal.")
def test_an_interrupt_keeps_the_finished_runs(write, capsys):
    write(
        "slow.py",
        """
        import os, time
        import fairbandits as fb
        @fb.component("slow", "Stalls in its third run.")
        class Slow(fb.Algorithm):
            def start(self):
                with open("started", "a") as log:
                    log.write("x")
            def decide(self, contexts):
                if os.path.getsize("started") == 3:
                    time.sleep(0.2)
                return 0
            def learn(self, contexts, arm, reward): pass
        """,
    )
    slow = experiment("slow", replicates=4, rounds=400)
    # A shell starts its background jobs deaf to interrupts.
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    script += f"import fairbandits as fb; fb.run({slow!r}, plugins='slow.py', out='out', threads=1)"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, encoding="utf-8") as caller:
        while caller.poll() is None and not (Path("started").exists() and Path("started").stat().st_size == 3):
            time.sleep(0.05)
        caller.send_signal(signal.SIGINT)
        assert "out='out', resume=True" in caller.communicate()[1]
    assert len(run(slow, plugins="slow.py", out="out", resume=True).runs) == 4
    assert "Reused 2 of 4" in capsys.readouterr().err


def test_check_gives_a_verdict_and_a_counterexample_that_runs():
    class Favourite(fb.FairAlgorithm):
        def decide(self, contexts):
            return len(contexts) - 1

        def learn(self, contexts, arm, reward):
            pass

    checks = fb.check(experiment(Favourite), budget=0, threads=1)
    assert not checks
    assert "--plugins" not in checks.text
    assert run(checks.counterexamples[0], plugins=Favourite).runs.unfair_rounds.max() > 0


def test_a_notebook_gets_a_progress_bar(monkeypatch):
    shown = []
    handle = SimpleNamespace(display=lambda data, raw: shown.append(data), update=lambda data, raw: shown.append(data))
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None)))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(DisplayHandle=lambda: handle))

    class Slow(Incomplete):
        def learn(self, contexts, arm, reward):
            time.sleep(0.01)

    run(experiment(Slow))
    assert shown[0]["text/html"].startswith("<progress value=")
    assert "/2 runs" in shown[0]["text/plain"]
    assert shown[-1]["text/html"] == ""


def test_check_takes_a_class():
    class Coin(fb.Environment):
        def world(self):
            return fb.World(1)

        def means(self):
            return [0.5]

    checks = fb.check(Coin, budget=0, threads=1)
    assert checks.passed
    assert "same seed, same result" in repr(checks)


def test_the_copy_beside_a_new_plugin_gives_way_to_the_package(command):
    command("new", "algorithm", "Owl", "--language", "python", "--out", "owl")
    script = "import fairbandits as fb, Owl; assert issubclass(Owl.Owl, fb.Algorithm); print(hasattr(fb, 'run'))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd="owl").strip() == b"True"
    assert subprocess.check_output([sys.executable, "-S", "-E", "-c", script], cwd="owl").strip() == b"False"


@pytest.mark.skipif(sys.platform == "win32", reason="It runs a job's script.")
def test_a_submitted_job_runs_with_this_engine_and_interpreter(write):
    write("mine.py", GREEDY)
    write("e.json", json.dumps(experiment("mine")))
    # It stands in for Slurm, and runs the one shard and the merge at once.
    write("bin/sbatch", "#!/bin/sh\nSLURM_ARRAY_TASK_ID=0 sh >&2 && echo 1").chmod(0o755)
    write("bin/squeue", "#!/bin/sh").chmod(0o755)
    write("bin/scontrol", "#!/bin/sh").chmod(0o755)
    submit = ["submit", "e.json", "--plugins", "mine.py", "--out", "out", "--shards", "1"]
    variables = os.environ | {"PATH": f"{Path('bin').absolute()}:/usr/bin:/bin"}
    subprocess.run([sys.executable, "-m", "fairbandits", *submit], env=variables, check=True)
    assert fb.load("out").runs.status.tolist() == ["ok", "ok"]
    assert json.loads(Path("out/run.json").read_text())["versions"]["python executable"] == sys.executable
