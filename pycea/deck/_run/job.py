"""What the solvers of all types of problem share: the mixture, the report being written, and the results."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ..._base.arguments import Operand
from ..._base.errors import model_warning
from ..._base.messages import Message
from ..._cases.case import Case
from ..._cases.run import mixture_of, solve
from ..._equilibrium.state import State
from ..._quantities.result import Result
from ..._reactants.mixture import Mixture
from ..._thermo.database import Database
from ..._thermo.elements import ELECTRON
from .._keywords import DECK
from .._read.cases import with_reactants
from .._read.problem import Log, Problem
from .._read.products import Products
from .._read.reactants import Reactants
from .._report import summary
from .._report.plot_file import PlotFile
from .._report.points import Columns, Points, points_of, transport_values
from .._report.product_list import product_list_of
from .._report.tables import SHOCK_TRACE, Ratio, Style, Tables

if TYPE_CHECKING:
    from ..._thermo.transport_data import TransportData


class Job:
    """One problem as it is solved and printed."""

    prints_warnings = True

    def __init__(self, problem: Problem, database: Database, transport: "TransportData | None", log: Log) -> None:
        self.problem, self.database, self.transport = problem, database, transport
        self.reactants = Reactants(problem, database, log)
        self.chosen = Products(problem, self.reactants.elements, database, log)
        self.case = with_reactants(problem, self.reactants, self.chosen)
        only, omit = frozenset(self.chosen.only), frozenset(self.chosen.omit)
        self.product_list = product_list_of(database, self.chosen.elements, only, omit)
        self.products = self.product_list.species
        output = problem.output
        trace = output.trace or (SHOCK_TRACE if problem.kind == "shock" else 0.0)
        style = Style(output.calories, output.transport, trace, output.short, output.long, output.massf)
        self.lines: list[str] = []
        if self.case.eos != "ideal":
            self.lines += "", f" NOTE. REAL GAS, BY THE {self.case.eos.upper()} EQUATION OF STATE"
        self.tables = Tables(self.lines, style, problem.case.name, self.reactants.rows, problem.by_moles)
        keys = []
        if output.plot:
            from .._read.plot_names import plot_keys

            keys = plot_keys(problem, {species.name for species in self.products}, database, log)
        self.plot = PlotFile([name.text for name in output.plot], keys, style)
        self.results: list[tuple[Case, Result]] = []
        self.solved: list[Points] = []
        self.warnings: dict[str, Message] = {}  # by their text
        self.failures: list[Message] = []

    def mixture(self, case: Case, values: dict[str, Operand]) -> Mixture:
        return mixture_of(case, values, self.database)._replace(_splits_air=False)

    def solve(self, case: Case, mixture: Mixture, values: dict[str, Operand]) -> Any:
        return solve(case, mixture, values, database=self.database, on_failure="nan")

    def points(self, state: State, more: Mapping[str, Any] | None = None, transport: bool = True) -> Points:
        output, more = self.problem.output, more or {}
        if transport and self.transport is not None:
            more = {**more, **transport_values(state, self.transport)}
        self.solved.append(points_of(state, more, output.massf, output.calories))
        return self.solved[-1]

    def warn(self, message: str | Message, /, **values: Any) -> None:
        """A message, or its code and values. Each is given once for a problem."""
        message = model_warning(message, **values) if isinstance(message, str) else message
        if (text := message.worded(DECK)) and text not in self.warnings:
            self.warnings[text] = message
            if self.prints_warnings:
                self.lines += "", f" WARNING!!  {text}"

    def fail(self, place: str, reason: Message | None) -> None:
        self.failures.append(Message("deck.no_solution", place=place, reason=reason))
        self.lines += "", f" WARNING!!  {self.failures[-1].worded(DECK)}"

    def begin(self, ratio: Ratio) -> None:
        """What a full report says ahead of the tables of each mixture ratio."""
        problem, fuel, oxidant = self.problem, self.reactants.fuel, self.reactants.oxidant
        if problem.output.short:
            return
        self.tables.turn_page()
        share = 1 / (1 + ratio.of) if oxidant.mass else 1.0

        def mixed(in_fuel: float, in_oxidant: float) -> tuple[float, float, float]:
            in_oxidant = in_fuel if self.reactants.only_oxidants else in_oxidant
            return in_fuel, in_oxidant, share * in_fuel + (1 - share) * in_oxidant

        energies = mixed(fuel.energy, oxidant.energy)
        atoms = self.product_list.atoms
        symbols = dict.fromkeys([*self.reactants.elements, ELECTRON] if problem.case.ions else self.reactants.elements)
        elements = {
            atoms.get(symbol, symbol.upper()): mixed(fuel.elements.get(symbol, 0.0), oxidant.elements.get(symbol, 0.0))
            for symbol in symbols
        }
        energies = energies if problem.energy is None else (*energies[:2], problem.energy)
        self.lines += summary.mixture(ratio.of, problem.at_volume, energies, elements)

    def plot_page(self, ratio: Ratio, columns: Columns, with_species: bool = True) -> None:
        if self.plot.names:
            rows = self.plot.new_rows(len(columns.fractions))
            self.plot.fill(rows, columns.values, ratio, self.tables.has_condensed, columns if with_species else None)
