"""Finds the instances in a folder. A file's ending tells which question it asks."""

import re
from dataclasses import dataclass
from enum import Enum
from pathlib import Path


class Question(Enum):
    SAT = "sat"
    SMV = "smv"
    SYNTH = "synth"


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    question: Question

    def formula(self) -> str:
        return self.path.read_text(errors="replace")

    def signals(self, side: str) -> str:
        """The `inputs` or `outputs` of a synthesis problem, with commas between them."""
        lines = re.findall(rf"^\s*\.{side}\b:?(.*)", self.path.with_suffix(".part").read_text(), re.MULTILINE)
        return ",".join(" ".join(lines).split())


def question_of(path: Path) -> Question | None:
    if path.suffix == ".smv":
        return Question.SMV
    if path.suffix in (".ltl", ".pltl"):
        return Question.SYNTH if path.with_suffix(".part").is_file() else Question.SAT
    return None


def find(folder: Path) -> list[Instance]:
    return [
        Instance(str(path.relative_to(folder)), path.absolute(), question)
        for path in sorted(folder.rglob("*"))
        if path.is_file() and (question := question_of(path))
    ]
