"""Runs the script with the real `pldl`, whose path is in PLDL, and shell scripts in place of the peers."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from report import Row, Series, counted
from tools import Result

SCRIPT = Path(__file__).absolute().parents[2] / "scripts/benchmark-peers"
MODEL = """MODULE main
VAR on : boolean;
ASSIGN init(on) := FALSE; next(on) := !on;
LTLSPEC G F on
INVARSPEC on
SPEC AG EF on
COMPUTE MIN [!on, on]
COMPUTE MIN [on, FALSE]
"""
ANSWERS = """*** A banner, which is true
-- specification AG (EF on)  is true
-- the result of MIN [ !on , on ]  is 1
-- the result of MIN [ on , FALSE ]  is infinity
-- specification  G ( F on)  is true
-- invariant on  is false
"""


class Script(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_script(self, files: dict[str, str], peer: str, stand_in: str, *more: str) -> tuple[int, str]:
        for name, text in {**files, "peer": f"#!/bin/sh\n{stand_in}\n"}.items():
            (self.folder / name).write_text(text)
        (self.folder / "peer").chmod(0o755)
        command = [str(SCRIPT), ".", "--pldl", os.path.abspath(os.environ["PLDL"]), peer, "./peer", *more]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        return done.returncode, done.stdout + done.stderr

    def test_each_tool_gets_a_formula_in_its_own_spelling(self) -> None:
        files = {"names.pltl": "ff & Xu & ~ X u\n& (True <=> ~False)", "none.ltl": "G a && F !a"}
        stand_in = """read -r text; case $text in
            'ff & Xu & ! X u & (TRUE <-> !FALSE)') echo sat;; 'G a & F !a') echo unsat;; esac"""
        status, output = self.run_script(files, "--aalta", stand_in, "--limit=60")
        self.assertRegex(output, r"\| `sat` \| 2 \| Aalta \|.*\| 2 / 2 \|")
        self.assertEqual(status, 0, output)

    def test_a_different_answer_fails_the_run(self) -> None:
        status, output = self.run_script(
            {"a.ltl": "a", "b.ltl": "b & !b"}, "--aalta", "echo sat", "--limit=60"
        )
        self.assertIn("Different answers: b.ltl\n", output)
        self.assertEqual(status, 1)

    def test_a_time_out_and_a_refusal_are_no_answers(self) -> None:
        status, output = self.run_script({"a.ltl": "a &"}, "--aalta", "while :; do :; done", "--limit=0.5")
        self.assertIn("| 1.00 | 1.000 | 0 / 0 |", output)
        self.assertIn("No answer from pldl: a.ltl", output)
        self.assertEqual(status, 0)

    def test_all_specifications_of_a_model_are_compared(self) -> None:
        for answers, end, solved, expected in [
            (ANSWERS, 0, "1 / 1", 0),
            (ANSWERS.replace("is false", "is true"), 0, "1 / 1", 1),
            (ANSWERS.replace("is 1", "is 2"), 0, "1 / 1", 1),
            (ANSWERS[:70], 1, "1 / 0", 0),
        ]:
            stand_in = f"echo '{answers}'; exit {end}"
            status, output = self.run_script({"a.smv": MODEL}, "--nusmv", stand_in, "--limit=60")
            self.assertIn(f"| {solved} |", output)
            self.assertEqual(status, expected, output)

    def test_circuits_are_compared_where_there_are_any(self) -> None:
        sides = ".inputs i j\n.outputs o\n"
        files = {
            "wire.ltl": "G (i <->\no)",
            "wire.part": sides,
            "seer.ltl": "G (o <-> X j)",
            "seer.part": sides,
        }
        stand_in = """read -r text; case "$text $*" in
            *X*) echo UNREALIZABLE; exit 1;;
            *'o) '*'--ins=i,j --outs=o --realizability') echo REALIZABLE;;
            *--aiger*) echo REALIZABLE; echo aag 5 2 0 1 3;; esac"""
        status, output = self.run_script(files, "--ltlsynt", stand_in, "--circuits", "--limit=60")
        self.assertRegex(output, r"\| `synth --verdict-only` \| 2 \|.*\| 2 / 2 \|")
        self.assertIn("on 1 circuits: 0.25 times", output)
        self.assertEqual(status, 0, output)

    def test_a_folder_without_instances_for_the_peer_is_an_error(self) -> None:
        status, output = self.run_script({"a.smv": MODEL}, "--aalta", "echo sat")
        self.assertIn("has no instance", output)
        self.assertEqual(status, 2)


class Totals(unittest.TestCase):
    def test_times_lie_between_the_floor_and_the_limit(self) -> None:
        results = {
            "quick": (Result("sat", 0.001), Result("sat", 0.08)),
            "late": (Result("sat", 3.5), Result("unsat", 0.75)),
            "refused": (Result("sat", 1.5), Result(None, 0.01)),
        }
        rows = [Row(name, counted(ours, 3), counted(theirs, 3)) for name, (ours, theirs) in results.items()]
        series = Series("sat", "Peer", rows)
        self.assertEqual(series.table_row(), "| `sat` | 3 | Peer | 2.00 | 0.250 | 2 / 2 |")
        self.assertEqual(series.losses()[0], "`sat` is slower than Peer on 1 of 3.")
        self.assertFalse(any(row.differs for row in rows))
