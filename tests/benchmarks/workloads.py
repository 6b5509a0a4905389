"""The problems that pycea and its peers are timed on. Each is plain data, with pycea's call."""

from dataclasses import dataclass, field

import numpy as np
import wasp43b

import pycea
from pycea import Mixture, Reactant, blend

ATM = 101325.0
POINTS = 351
AIR = {"O2": 1, "N2": 3.76}


@dataclass
class Workload:
    name: str
    floor: float | None  # the least ratio to the fastest peer that pycea aims for
    kind: str  # HP, TP, rocket, shock or detonation
    mixture: Mixture
    arguments: dict
    keywords: dict = field(default_factory=dict)
    cold: bool = False  # no peer may start from its last answer

    def solve(self):
        calls = {"rocket": pycea.rocket.performance, "shock": pycea.shock.normal, "detonation": pycea.detonation.cj}
        if self.kind in calls:
            return calls[self.kind](self.mixture, **self.arguments, **self.keywords)
        return pycea.equilibrate(self.mixture, self.kind, **self.arguments, **self.keywords)

    def state(self):
        result = self.solve()
        return getattr(result, "exit", None) or getattr(result, "downstream", result)

    def answer(self):
        """What the codes must agree on: the molar mass at a held temperature, else the temperature."""
        return np.ravel(self.state().M if self.kind == "TP" else self.state().T)

    def comparable(self):
        """NASA's newest data start graphite at 300 K, so its own code has none up to there."""
        return np.ravel(self.state().T > 300)

    def each(self, values):
        """A list with one value for each point."""
        return np.broadcast_to(values, self.state().shape).ravel().tolist()


def workloads():
    phi, random = np.linspace(0.5, 4, POINTS), np.random.default_rng(1)
    scattered = blend("CH4", AIR, phi=random.uniform(0.5, 4, POINTS), T=random.uniform(300, 900, POINTS))
    binder = Reactant("binder", formula="C7.3H10.6O0.1", enthalpy=-12e3)
    metal = np.linspace(5, 22, POINTS)
    # Reactants from 300 K, which is where NASA's newest data begin.
    propellant = Mixture({"NH4CLO4(I)": 86 - metal, "AL(cr)": metal, binder: 14}, T={"AL(cr)": 300}, by="mass")
    ablator = Mixture({"C6H5OH,phenol": 1, "SiO2(a-qz)": 1}, T=300, by="mass")
    air, engine = Mixture({"N2": 78, "O2": 21, "Ar": 1}, T=300), {"P": 70e5, "area_ratio": 40.0}
    hydrolox = blend("H2(L)", "O2(L)", of=np.linspace(3, 9, POINTS))
    kerolox = blend("RP-1", "O2(L)", of=np.linspace(1.6, 4, POINTS))
    storable = blend("CH6N2(L)", "N2O4(L)", of=np.linspace(1, 3, POINTS))
    tube = {"P": 1e3, "u1": np.linspace(2e3, 12e3, POINTS)}
    planet = Mixture.solar(["H", "He", "C", "N", "O", "S"], metallicity=50)
    return [
        Workload("H2/O2 HP", 8, "HP", blend("H2", "O2", phi=phi, T=300), {"P": ATM}),
        Workload("CH4/air HP", 20, "HP", blend("CH4", AIR, phi=phi, T=300), {"P": ATM}),
        Workload("C2H2/air HP", 20, "HP", blend("C2H2,acetylene", AIR, phi=phi, T=300), {"P": ATM}),
        Workload("CH4/air HP, in no order", 20, "HP", scattered, {"P": ATM * 10 ** random.uniform(-1, 2, POINTS)}),
        Workload("aluminised propellant HP", 10, "HP", propellant, {"P": 70e5}),
        Workload("silica-phenolic TP", 10, "TP", ablator, {"T": np.linspace(200, 5000, 481), "P": ATM}),
        Workload("LOX/LH2 rocket", 10, "rocket", hydrolox, engine),
        Workload("LOX/RP-1 rocket", 10, "rocket", kerolox, engine),
        Workload("N2O4/MMH rocket", 10, "rocket", storable, engine),
        Workload("air shocks, ions", 10, "shock", air, tube, {"ions": True}),
        Workload("H2/air CJ", 10, "detonation", blend("H2", AIR, phi=phi, T=300), {"P": ATM}),
        Workload("CH4/O2 CJ", 10, "detonation", blend("CH4", "O2", phi=phi / 1.5, T=300), {"P": ATM}),
        Workload("WASP-43b TP", None, "TP", planet, {"T": wasp43b.T, "P": wasp43b.P}, {"products": wasp43b.SPECIES}),
        Workload("one H2/O2 HP call", 1, "HP", blend("H2", "O2", phi=1, T=300), {"P": ATM}, cold=True),
        Workload("one CH4/air HP call", 1, "HP", blend("CH4", AIR, phi=1, T=300), {"P": ATM}, cold=True),
        Workload("one LOX/LH2 rocket call", 1, "rocket", blend("H2(L)", "O2(L)", of=6), engine),
        Workload("one air shock call", 1, "shock", air, {"P": 1e4, "u1": 2e3}),
        Workload("one H2/O2 CJ call", 1, "detonation", blend("H2", "O2", phi=1, T=300), {"P": ATM}),
    ]  # fmt: skip
