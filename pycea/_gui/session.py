"""All that one browser tab remembers. It lives in the server's memory, and is never written to a file."""

from dataclasses import dataclass, field

from .case import Case
from .examples import example
from .study import Study

MOST_KEPT = 4


@dataclass
class Session:
    problem: str = "rocket"
    system: str = "SI"
    by: str = "mole"  # of the fractions that are shown
    cases: dict[str, Case] = field(default_factory=dict)  # one for each problem that was visited
    kept: list[Study] = field(default_factory=list)

    @property
    def case(self) -> Case:
        if self.problem not in self.cases:
            self.cases[self.problem] = example(self.problem)
        return self.cases[self.problem]

    def take(self, case: Case) -> None:
        self.problem, self.cases[case.problem] = case.problem, case
