"""From the two tools' results to rows, totals and losses."""

from dataclasses import dataclass
from statistics import geometric_mean

from tools import Result

# Below this, a time says more about starting a process than about a tool.
SHORTEST = 0.005
LOSSES_SHOWN = 10


def counted(result: Result, limit: float) -> Result:
    """An answer that is missing or late costs the whole limit."""
    if result.answer is None or result.seconds > limit:
        return Result(None, limit)
    return Result(result.answer, max(result.seconds, SHORTEST), result.gates)


@dataclass(frozen=True)
class Row:
    name: str
    ours: Result
    theirs: Result

    @property
    def differs(self) -> bool:
        return None not in (self.ours.answer, self.theirs.answer) and self.ours.answer != self.theirs.answer

    @property
    def speed_up(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    def __str__(self) -> str:
        def cell(result: Result) -> str:
            gates = "" if result.gates is None else f", {result.gates} gates"
            return f"{result.seconds:7.3f} s  {(result.answer or 'no answer') + gates:24}"

        remark = "DIFFERENT ANSWERS" if self.differs else ""
        return f"{self.name:56} {cell(self.ours)} {cell(self.theirs)} {remark}".rstrip()


@dataclass(frozen=True)
class Series:
    """All instances of one question."""

    command: str
    peer: str
    rows: list[Row]

    def table_row(self) -> str:
        speed_ups = [row.speed_up for row in self.rows]
        ours = sum(row.ours.answer is not None for row in self.rows)
        theirs = sum(row.theirs.answer is not None for row in self.rows)
        return (
            f"| `{self.command}` | {len(self.rows)} | {self.peer} | {geometric_mean(speed_ups):.2f} "
            f"| {min(speed_ups):.3f} | {ours} / {theirs} |"
        )

    def losses(self) -> list[str]:
        slower = sorted((row for row in self.rows if row.speed_up < 1), key=lambda row: row.speed_up)
        missed = [row.name for row in self.rows if row.ours.answer is None]
        lines = [f"`{self.command}` is slower than {self.peer} on {len(slower)} of {len(self.rows)}."]
        lines += [f"  {row}" for row in slower[:LOSSES_SHOWN]]
        return lines + ([f"  No answer from pldl: {', '.join(missed)}"] if missed else [])

    def circuits(self) -> list[str]:
        pairs = [(row.ours.gates, row.theirs.gates) for row in self.rows]
        # A circuit of wires alone has no gate, so one is added on either side.
        ratios = [
            (ours + 1) / (theirs + 1) for ours, theirs in pairs if ours is not None and theirs is not None
        ]
        if not ratios:
            return []
        larger = sum(ratio > 1 for ratio in ratios)
        return [
            f"Gates against {self.peer}, on {len(ratios)} circuits: {geometric_mean(ratios):.2f} times "
            f"in the geometric mean, {max(ratios):.2f} at worst, more on {larger}."
        ]


def summary(all_series: list[Series]) -> str:
    lines = [
        "| Question | Instances | Peer | Speed-up, geometric mean | Worst | Solved, ours / theirs |",
        "|---|---|---|---|---|---|",
        *(series.table_row() for series in all_series),
    ]
    for series in all_series:
        lines += ["", *series.losses(), *series.circuits()]
    differing = sorted({row.name for series in all_series for row in series.rows if row.differs})
    lines += ["", f"Different answers: {', '.join(differing)}" if differing else "No answer differs."]
    return "\n".join(lines)
