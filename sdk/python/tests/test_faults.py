import json
import multiprocessing
import os
import sys
from pathlib import Path

import fairbandits as fb
import numpy as np
import pytest
from support import experiment, run, tables_in

HEAD = """
import fairbandits as fb
@fb.component("mine", "A fixture.")
class Mine(fb.Algorithm):
    def learn(self, contexts, arm, reward): pass
"""


class Idle(fb.Algorithm):
    def decide(self, contexts):
        return 0

    def learn(self, contexts, arm, reward):
        pass


def test_float32_chances_are_taken_with_their_ties_and_others_that_miss_one_are_not():
    class Rounded(Idle):
        chances: list[float] = fb.required("The chances.")
        precision: str = fb.parameter("f4", "NumPy's name for it.")

        def decide(self, contexts):
            return np.array(self.chances, self.precision)

    fine = [{"type": Rounded, "chances": chances} for chances in ([1 / 3] * 3, [0.7, 0.15, 0.15])]
    wrong = [{"type": Rounded, "chances": [0.5, 0.25, 0.2499]}]
    wrong += [{"type": Rounded, "chances": [0.5, 0.3, 0.2000001], "precision": "f8"}]
    with pytest.raises(fb.RunFailed, match="sum to") as failure:
        run(experiment(*fine, *wrong, replicates=1))
    runs = failure.value.results.runs
    assert runs.status.tolist() == ["ok", "ok", "failed", "failed"]
    assert runs.regret[:2].tolist() == pytest.approx([40 * 0.3, 40 * 0.15 * 0.9], rel=1e-6)
    assert runs.unfair_rounds[:2].tolist() == [0, 0]


def test_a_file_inside_a_package_may_import_relatively(write):
    write("lab/__init__.py", "from .settings import ARM")
    write("lab/settings.py", "ARM = 2")
    write("lab/policies/__init__.py", "")
    write("lab/policies/mine.py", f"from .. import ARM{HEAD}    def decide(self, contexts): return ARM")
    results = run(experiment("mine"), plugins="lab/policies/mine.py", threads=2)
    assert results.runs.regret.tolist() == pytest.approx([40 * 0.6] * 2)
    assert "settings.py" in (results.folder / "run.json").read_text()


@pytest.mark.skipif(sys.version_info < (3, 14), reason="Annotations are lazy from Python 3.14.")
def test_lazy_annotations_may_name_what_is_not_imported(write):
    body = """
    model: NotImported
    arm: int = fb.parameter(1, "It.")
    def __init__(self) -> NotImported: pass
    def decide_batch(self, contexts: NotImported): return [[0, self.arm, 0]]
"""
    results = run(experiment("mine"), plugins=write("mine.py", HEAD + body))
    assert results.runs.regret[0] == pytest.approx(40 * 0.3)


def test_cycles_of_earlier_runs_are_freed(write):
    body = """
    def start(self):
        gc.disable()
        assert not ALIVE
        ALIVE.add(self)
        self.cycle = self
    def decide(self, contexts): return 0
import gc, weakref
ALIVE = weakref.WeakSet()
"""
    assert len(run(experiment("mine", replicates=5), plugins=write("mine.py", HEAD + body)).runs) == 5


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It forks.")
def test_the_end_of_a_forked_child_fails_no_run():
    class Forking(Idle):
        end: str = fb.required("How the child ends.")

        def start(self):
            if child := os.fork():
                assert (
                    os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == {"exit": 3, "raise": 1, "return": 0}[self.end]
                )
            elif self.end != "return":
                raise SystemExit(3) if self.end == "exit" else ValueError()

    results = run(experiment({"type": Forking, "end": {"sweep": ["exit", "raise", "return"]}}, Idle))
    assert results.runs.status.tolist() == ["ok"] * 8


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_child_processes_draw_numbers_of_their_own_that_follow_from_the_seed(write, method):
    write(
        "mine.py",
        f"""
        import multiprocessing, random
        import fairbandits as fb
        def draw(queue):
            import numpy
            queue.put((random.random(), numpy.random.random()))
        @fb.component("children", "Child processes draw the means.")
        class Children(fb.Environment):
            def world(self): return fb.World(4)
            def means(self):
                context, means = multiprocessing.get_context({method!r}), []
                queue = context.SimpleQueue()
                for _ in range(2):
                    context.Process(target=draw, args=(queue,)).start()
                    means += queue.get()
                assert len(set(means)) == 4
                return means
        """,
    )
    runs = run(experiment({"type": "uniform", "label": "a"}, "uniform", on="children"), plugins="mine.py").runs
    assert runs.regret[0] == runs.regret[2] != runs.regret[1] == runs.regret[3]


@pytest.mark.parametrize(("given", "expected"), [({}, "1"), ({"OMP_NUM_THREADS": "3"}, "3")])
def test_libraries_get_one_thread_unless_a_variable_says_otherwise(given, expected, monkeypatch, capsys):
    names = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "BLIS_NUM_THREADS"]
    monkeypatch.setattr(os, "environ", {key: value for key, value in os.environ.items() if key not in names} | given)

    class Threads(Idle):
        def assess(self):
            return [json.dumps([os.environ[name] for name in names])]

    run(experiment(Threads))
    assert json.dumps([expected] * 5) in capsys.readouterr().err


def test_a_helper_that_is_edited_during_the_experiment_reaches_no_run(write):
    # The first run edits the helper before it is imported, and the second ends its process, so that another starts.
    body = """
    def start(self):
        with open("started", "a") as log:
            log.write("x")
        with open("helper.py", "w") as helper:
            helper.write("ARM = 2")
        if os.path.getsize("started") == 2:
            os._exit(1)
    def decide(self, contexts):
        import helper
        return helper.ARM
import os
"""
    write("helper.py", "ARM = 0")
    try:
        results = run(experiment("mine", replicates=4), plugins=write("mine.py", HEAD + body), out="out")
    except fb.RunFailed as failure:
        results = failure.results
    assert results.runs.regret.dropna().tolist() == [0, 0, 0]


def test_a_run_that_reads_another_version_of_an_undeclared_file_is_not_kept(write, capsys):
    body = """
    def start(self):
        self.arm = int(Path("arm.txt").read_text())
        os.write(os.open("arm.txt", os.O_WRONLY), b"02")
    def decide(self, contexts): return self.arm
import os
from pathlib import Path
"""
    write("arm.txt", "0")
    with pytest.raises(fb.RunFailed, match=r"arm\.txt changed during the experiment") as failure:
        run(experiment("mine"), plugins=write("mine.py", HEAD + body))
    assert failure.value.results.runs.status.tolist() == ["ok", "failed"]
    assert "arm.txt, which run.json does not record" in capsys.readouterr().err


def test_a_file_that_is_read_on_import_keys_the_runs(write):
    write("mine.py", f"ARM = int(open('arm.txt').read()){HEAD}    def decide(self, contexts): return ARM")
    write("arm.txt", "0")
    before = tables_in(run(experiment("mine"), plugins="mine.py", out="out").folder)
    write("arm.txt", "1")
    assert tables_in(run(experiment("mine"), plugins="mine.py", out="out", resume=True).folder) != before
    assert "arm.txt" in Path("out/run.json").read_text()


def test_no_run_is_kept_that_may_have_read_an_edited_path_parameter(write):
    class Reader(Idle):
        data: Path = fb.required("The arm to pull.")

        def start(self):
            self.arm = int(self.data.read_text())
            with open("started", "a") as log:
                log.write("x")
            if os.path.getsize("started") == 2:
                self.data.write_text("02")

        def decide(self, contexts):
            return self.arm

    edited = experiment({"type": Reader, "data": write("arm.txt", "0")}, replicates=3)
    with pytest.raises(fb.BadInput, match=r"arm\.txt changed during the experiment"):
        run(edited, out="out")
    assert not Path("out/runs.csv").exists()
    assert run(edited, out="out", resume=True).runs.regret.tolist() == pytest.approx([40 * 0.6] * 3)
