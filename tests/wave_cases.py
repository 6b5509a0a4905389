"""Runs the cases of reference/waves.json, and names the results as that file does."""

import json
from pathlib import Path

from pycea import Mixture, detonation, shock

CASES = json.loads((Path(__file__).parent / "reference" / "waves.json").read_text())
CALLS = {
    "normal": shock.normal,
    "reflected": shock.reflected,
    "oblique_beta": shock.oblique,
    "oblique_theta": shock.oblique,
    "polar": shock.polar,
    "regular_reflection": shock.regular_reflection,
    "regular_reflection_limit": shock.reflection_limit,
    "cj": detonation.cj,
    "von_neumann": lambda *args, **keywords: detonation.cj(*args, **keywords).von_neumann,
    "overdriven": detonation.driven,
    "underdriven": lambda *args, **keywords: detonation.driven(*args, **keywords, branch="under"),
    "reflected_cj": detonation.reflected,
    "oblique_detonation": detonation.oblique,
    "detonation_polar": detonation.polar,
}


def state_values(state, number):
    values = {"T": state.T, "P": state.P, "rho": state.rho, "a": state.sound_speed, "X": state.X}
    return {f"{name}{number}": value for name, value in (values | {"gamma_s": state.gamma_s}).items()}


def solve(case):
    inputs = {f"{name}_deg" if name in ("beta", "theta") else name: value for name, value in case["inputs"].items()}
    mixture = Mixture(inputs.pop("reactants"), T=inputs.pop("T"))
    if "branch" in inputs:
        inputs["branch"] = inputs["branch"].removesuffix("driven")
    result = CALLS[case["kind"]](mixture, **inputs, products="gases")
    values = {}
    if "u_CJ" in case["expect"]:
        values["u_CJ"] = detonation.cj(mixture, inputs["P"], ions=inputs["ions"], products="gases").u1
    wave = getattr(result, "incident", None) or getattr(result, "sonic", result)
    values |= state_values(wave.upstream, 1) | state_values(wave.downstream, 2)
    values |= {"u1": wave.u1, "u2": wave.u2, "u2n": wave.u2_normal, "M1": wave.M1, "M2": wave.M2}
    values |= {"beta": wave.beta_deg, "theta": wave.theta_deg, "gamma": wave.upstream.gamma_s, "v2": wave.u1 - wave.u2}
    if hasattr(result, "reflected"):
        back = result.reflected
        values |= state_values(back.downstream, 3) | state_values(back.downstream, 5)
        values |= {"u5": back.u2, "u5_plus_v2": back.u1, "u3": back.u2, "M3": back.M2, "beta_r": back.beta_deg}
    if hasattr(result, "sonic"):
        values |= {f"{name}_sonic": values[name] for name in ("theta", "beta", "P2", "T2")}
        values |= {"theta_max": result.max_deflection.theta_deg, "beta_at_theta_max": result.max_deflection.beta_deg}
    if hasattr(result, "cj"):
        values |= {"beta_CJ": result.cj.beta_deg, "theta_CJ": result.cj.theta_deg}
    return values
