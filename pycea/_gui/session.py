"""All that one browser tab remembers. It lives in the server's memory, and is never written to a file."""

from dataclasses import dataclass, field

from .draft import Draft
from .examples import example
from .own_data import OwnData
from .study import Study

MAX_KEPT = 4


@dataclass
class Session:
    family: str = "rocket"
    system: str = "metric"
    by: str = "mole"  # of the fractions that are shown
    drafts: dict[str, Draft] = field(default_factory=dict)  # one for each family of problems that was visited
    kept: list[Study] = field(default_factory=list)
    data: OwnData = field(default_factory=OwnData)

    @property
    def draft(self) -> Draft:
        if self.family not in self.drafts:
            self.drafts[self.family] = example(self.family)
        self.drafts[self.family].data = self.data
        return self.drafts[self.family]

    def take(self, draft: Draft) -> None:
        self.family = draft.case.type.family
        self.drafts[self.family] = draft
