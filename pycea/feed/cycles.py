"""Five engine cycles, each a plain function over the components. Copy one and change it.

Each lays out its pumps, burners and turbines for a trial value of one unknown, lets `close` find where the power
balances, and adds the chamber and the nozzle.
"""

from typing import Any

from pycea import InputError, SolveError
from pycea.feed import (
    Cycle,
    Stream,
    burn,
    close,
    cooling_jacket,
    mix,
    nozzle,
    preburner_ratio,
    pump,
    split,
    sweep,
    turbine,
)

__all__ = ["expander", "fuel_rich_staged", "full_flow_staged", "gas_generator", "oxidizer_rich_staged"]

Value = Any  # a float in the body of a cycle; `sweep` lets the caller give an array
WIDEST = 10  # the greatest pressure ratio across the turbines that a closed cycle tries


@sweep
def expander(
    fuel: Stream,
    oxidizer: Stream,
    *,
    P: Value,
    area_ratio: Value,
    heat: Value,
    fuel_pump_efficiency: Value,
    oxidizer_pump_efficiency: Value,
    fuel_turbine_efficiency: Value,
    oxidizer_turbine_efficiency: Value,
    bypass_fraction: Value = 0.0,
    injector_loss: Value = 0.2,
    jacket_loss: Value = 0.0,
    mechanical_efficiency: Value = 1.0,
    nozzle_efficiency: Value = 1.0,
    P_ambient: Value = 0.0,
    **keywords: Any,
) -> Cycle:
    """The fuel, warmed in the jacket, drives its own turbine and then the oxidizer's, and is burnt.

    The unknown is the pressure at the turbines' inlet. Any number or stream may be an array.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The streams that leave the tanks, with the whole engine's flows.
    P : array_like
        The pressure of the chamber in Pa.
    area_ratio : array_like
        The area of the main nozzle's exit over that of its throat.
    heat : array_like
        The heat that the cooling jacket moves from the chamber to the fuel, in W.
    fuel_pump_efficiency, oxidizer_pump_efficiency : array_like
        The isentropic efficiencies of the pumps.
    fuel_turbine_efficiency, oxidizer_turbine_efficiency : array_like
        The isentropic efficiencies of the turbines.
    bypass_fraction : array_like, optional
        The share of the fuel that goes round both turbines.
    injector_loss, jacket_loss : array_like, optional
        The share of its inlet's pressure that each part loses, with its lines and valves.
    mechanical_efficiency : array_like, optional
        The share of a turbine's power that reaches its pumps.
    nozzle_efficiency : array_like, optional
        It multiplies the thrust in vacuum.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    **keywords
        `on_failure`, and the other solver keywords of `pycea.equilibrate` except `keep`, such as `omit="C(gr)"`. They
        apply to every burner and to the main nozzle.

    Returns
    -------
    Cycle
        The `thrust` in N, the `isp` in s, the `stations`, and the `powers` in W.

    Raises
    ------
    SolveError
        If the turbines cannot drive the pumps, unless `on_failure="nan"`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=21, P=3e5, mass_flow=6)
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=36)
    >>> engine = pycea.feed.expander(
    ...     fuel, lox, P=6e6, area_ratio=200, heat=20e6, fuel_pump_efficiency=0.7, oxidizer_pump_efficiency=0.7,
    ...     fuel_turbine_efficiency=0.7, oxidizer_turbine_efficiency=0.7,
    ... )
    >>> print(f"{engine.isp:.0f} s, {engine.stations['fuel pump'].P / 1e6:.1f} MPa")
    477 s, 10.8 MPa
    """
    P_injector = P / (1 - injector_loss)
    oxidizer_pump = pump(oxidizer, P_injector, oxidizer_pump_efficiency)

    def layout(P_turbine: float) -> dict[str, Any]:
        fuel_pump = pump(fuel, P_turbine / (1 - jacket_loss), fuel_pump_efficiency)
        jacket = cooling_jacket(fuel_pump.outlet, P_turbine, heat=heat)
        bypass, drive = split(jacket.outlet, bypass_fraction)
        # The first turbine takes what its pump needs, if there is that much, and leaves the rest to the second.
        first = turbine(drive, P_injector, fuel_turbine_efficiency)
        if first.power > (needed := fuel_pump.power / mechanical_efficiency):
            first = turbine(drive, power=needed, efficiency=fuel_turbine_efficiency)
        second = turbine(first.outlet, P_injector, oxidizer_turbine_efficiency)
        return {
            "fuel tank": fuel,
            "fuel pump": fuel_pump,
            "jacket": jacket,
            "fuel turbine": first,
            "oxidizer turbine": second,
            "fuel manifold": mix([second.outlet, bypass]),
            "oxidizer tank": oxidizer,
            "oxidizer pump": oxidizer_pump,
        }

    parts = _close_on_pressure(layout, P_injector, mechanical_efficiency)
    chamber = burn([parts["fuel manifold"].outlet, oxidizer_pump.outlet], P, heat_loss=heat, **keywords)
    jet = nozzle(chamber.outlet, area_ratio=area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, **keywords)
    return Cycle(parts | {"chamber": chamber, "nozzle": jet})


@sweep
def gas_generator(
    fuel: Stream,
    oxidizer: Stream,
    *,
    P: Value,
    area_ratio: Value,
    P_generator: Value,
    T_generator: Value,
    P_exhaust: Value,
    exhaust_area_ratio: Value,
    fuel_pump_efficiency: Value,
    oxidizer_pump_efficiency: Value,
    fuel_turbine_efficiency: Value,
    oxidizer_turbine_efficiency: Value,
    heat: Value = 0.0,
    injector_loss: Value = 0.2,
    jacket_loss: Value = 0.0,
    mechanical_efficiency: Value = 1.0,
    nozzle_efficiency: Value = 1.0,
    P_ambient: Value = 0.0,
    **keywords: Any,
) -> Cycle:
    """A little of each propellant burns fuel-rich, drives two turbines side by side, and leaves by its own nozzle.

    The unknown is the flow of that gas, up to half of either propellant. Any number or stream may be an array.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The streams that leave the tanks, with the whole engine's flows.
    P : array_like
        The pressure of the chamber in Pa.
    area_ratio : array_like
        The area of the main nozzle's exit over that of its throat.
    P_generator, T_generator : array_like
        The pressure in Pa, and the temperature in K, at which the gas is made.
    P_exhaust : array_like
        The pressure in Pa to which the gas expands in the turbines.
    exhaust_area_ratio : array_like
        The area ratio of the gas's own nozzle.
    fuel_pump_efficiency, oxidizer_pump_efficiency : array_like
        The isentropic efficiencies of the pumps.
    fuel_turbine_efficiency, oxidizer_turbine_efficiency : array_like
        The isentropic efficiencies of the turbines.
    heat : array_like, optional
        The heat that the cooling jacket moves from the chamber to the fuel, in W.
    injector_loss, jacket_loss : array_like, optional
        The share of its inlet's pressure that each part loses, with its lines and valves.
    mechanical_efficiency : array_like, optional
        The share of a turbine's power that reaches its pumps.
    nozzle_efficiency : array_like, optional
        It multiplies the thrust in vacuum.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    **keywords
        `on_failure`, and the other solver keywords of `pycea.equilibrate` except `keep`, such as `omit="C(gr)"`. They
        apply to every burner and to the main nozzle.

    Returns
    -------
    Cycle
        The `thrust` in N, the `isp` in s, the `stations`, and the `powers` in W.

    Raises
    ------
    SolveError
        If the turbines cannot drive the pumps, unless `on_failure="nan"`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=21, P=3e5, mass_flow=6)
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=36)
    >>> engine = pycea.feed.gas_generator(
    ...     fuel, lox, P=10e6, area_ratio=60, P_generator=9e6, T_generator=900, P_exhaust=5e5, exhaust_area_ratio=5,
    ...     fuel_pump_efficiency=0.7, oxidizer_pump_efficiency=0.7,
    ...     fuel_turbine_efficiency=0.6, oxidizer_turbine_efficiency=0.6,
    ... )
    >>> print(f"{engine.isp:.0f} s, {engine.stations['fuel pump'].P / 1e6:.1f} MPa")
    455 s, 12.5 MPa
    """
    if P_exhaust >= P_generator:
        raise InputError(f"P_exhaust must be below P_generator, {P_generator:g} Pa, not {P_exhaust:g}")
    P_injector = max(P, P_generator) / (1 - injector_loss)
    fuel_pump = pump(fuel, P_injector / (1 - jacket_loss), fuel_pump_efficiency)
    oxidizer_pump = pump(oxidizer, P_injector, oxidizer_pump_efficiency)
    ratio = preburner_ratio(fuel_pump.outlet, oxidizer_pump.outlet, P_generator, T_generator, rich="fuel", **keywords)
    share = _share(fuel_pump.power / fuel_turbine_efficiency, oxidizer_pump.power / oxidizer_turbine_efficiency)

    def layout(flow: float) -> dict[str, Any]:
        tapped_fuel, main_fuel = split(fuel_pump.outlet, mass_flow=flow / (1 + ratio))
        tapped_oxidizer, main_oxidizer = split(oxidizer_pump.outlet, mass_flow=flow * ratio / (1 + ratio))
        generator = burn([tapped_fuel, tapped_oxidizer], P_generator, **keywords)
        fuel_drive, oxidizer_drive = split(generator.outlet, share)
        return {
            "fuel tank": fuel,
            "fuel pump": fuel_pump,
            "oxidizer tank": oxidizer,
            "oxidizer pump": oxidizer_pump,
            "gas generator": generator,
            "fuel turbine": turbine(fuel_drive, P_exhaust, fuel_turbine_efficiency),
            "oxidizer turbine": turbine(oxidizer_drive, P_exhaust, oxidizer_turbine_efficiency),
            "main oxidizer": main_oxidizer,
            "main fuel": main_fuel,
        }

    most = 0.5 * (1 + ratio) * min(fuel.mass_flow, oxidizer.mass_flow / ratio)
    parts = close(layout, 1e-6 * most, most, unknown="the gas flow (kg/s)", mechanical_efficiency=mechanical_efficiency)
    jacket = cooling_jacket(parts["main fuel"], P_injector, heat=heat)
    chamber = burn([jacket.outlet, parts["main oxidizer"]], P, heat_loss=heat, **keywords)
    jet = nozzle(chamber.outlet, area_ratio=area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, **keywords)
    exhaust = mix([parts["fuel turbine"].outlet, parts["oxidizer turbine"].outlet])
    vent = nozzle(
        exhaust.outlet, area_ratio=exhaust_area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, model="frozen"
    )
    return Cycle(parts | {"jacket": jacket, "chamber": chamber, "nozzle": jet, "exhaust": exhaust, "vent": vent})


@sweep
def fuel_rich_staged(
    fuel: Stream,
    oxidizer: Stream,
    *,
    P: Value,
    area_ratio: Value,
    T_preburner: Value,
    fuel_pump_efficiency: Value,
    oxidizer_pump_efficiency: Value,
    fuel_turbine_efficiency: Value,
    oxidizer_turbine_efficiency: Value,
    heat: Value = 0.0,
    injector_loss: Value = 0.2,
    preburner_loss: Value = 0.1,
    jacket_loss: Value = 0.0,
    mechanical_efficiency: Value = 1.0,
    nozzle_efficiency: Value = 1.0,
    P_ambient: Value = 0.0,
    **keywords: Any,
) -> Cycle:
    """All the fuel burns with a little oxidizer, drives two turbines side by side, and burns again.

    A kick pump on the oxidizer's shaft feeds the preburner. The unknown is the pressure at the turbines' inlet. Any
    number or stream may be an array.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The streams that leave the tanks, with the whole engine's flows.
    P : array_like
        The pressure of the chamber in Pa.
    area_ratio : array_like
        The area of the main nozzle's exit over that of its throat.
    T_preburner : array_like
        The temperature of the preburner's gas in K.
    fuel_pump_efficiency, oxidizer_pump_efficiency : array_like
        The isentropic efficiencies of the pumps.
    fuel_turbine_efficiency, oxidizer_turbine_efficiency : array_like
        The isentropic efficiencies of the turbines.
    heat : array_like, optional
        The heat that the cooling jacket moves from the chamber to the fuel, in W.
    injector_loss, preburner_loss, jacket_loss : array_like, optional
        The share of its inlet's pressure that each part loses, with its lines and valves.
    mechanical_efficiency : array_like, optional
        The share of a turbine's power that reaches its pumps.
    nozzle_efficiency : array_like, optional
        It multiplies the thrust in vacuum.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    **keywords
        `on_failure`, and the other solver keywords of `pycea.equilibrate` except `keep`, such as `omit="C(gr)"`. They
        apply to every burner and to the main nozzle.

    Returns
    -------
    Cycle
        The `thrust` in N, the `isp` in s, the `stations`, and the `powers` in W.

    Raises
    ------
    SolveError
        If the turbines cannot drive the pumps, unless `on_failure="nan"`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=21, P=3e5, mass_flow=6)
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=36)
    >>> engine = pycea.feed.fuel_rich_staged(
    ...     fuel, lox, P=10e6, area_ratio=60, T_preburner=900, fuel_pump_efficiency=0.7, oxidizer_pump_efficiency=0.7,
    ...     fuel_turbine_efficiency=0.8, oxidizer_turbine_efficiency=0.8,
    ... )
    >>> print(f"{engine.isp:.0f} s, {engine.stations['fuel pump'].P / 1e6:.1f} MPa")
    460 s, 15.9 MPa
    """
    P_injector = P / (1 - injector_loss)
    oxidizer_pump = pump(oxidizer, P_injector, oxidizer_pump_efficiency)

    def layout(P_turbine: float) -> dict[str, Any]:
        P_feed = P_turbine / (1 - preburner_loss)
        fuel_pump = pump(fuel, P_feed / (1 - jacket_loss), fuel_pump_efficiency)
        jacket = cooling_jacket(fuel_pump.outlet, P_feed, heat=heat)
        kicked = pump(oxidizer_pump.outlet, P_feed, oxidizer_pump_efficiency).outlet
        ratio = preburner_ratio(jacket.outlet, kicked, P_turbine, T_preburner, rich="fuel", **keywords)
        tapped, main_oxidizer = _tap(oxidizer_pump.outlet, ratio * fuel.mass_flow, "T_preburner")
        kick_pump = pump(tapped, P_feed, oxidizer_pump_efficiency)
        preburner = burn([jacket.outlet, kick_pump.outlet], P_turbine, **keywords)
        oxidizer_power = oxidizer_pump.power + kick_pump.power
        share = _share(fuel_pump.power / fuel_turbine_efficiency, oxidizer_power / oxidizer_turbine_efficiency)
        fuel_drive, oxidizer_drive = split(preburner.outlet, share)
        return {
            "fuel tank": fuel,
            "fuel pump": fuel_pump,
            "jacket": jacket,
            "oxidizer tank": oxidizer,
            "oxidizer pump": oxidizer_pump,
            "kick pump": kick_pump,
            "preburner": preburner,
            "fuel turbine": turbine(fuel_drive, P_injector, fuel_turbine_efficiency),
            "oxidizer turbine": turbine(oxidizer_drive, P_injector, oxidizer_turbine_efficiency),
            "main oxidizer": main_oxidizer,
        }

    parts = _close_on_pressure(layout, P_injector, mechanical_efficiency)
    gases = [parts["fuel turbine"].outlet, parts["oxidizer turbine"].outlet]
    chamber = burn([*gases, parts["main oxidizer"]], P, heat_loss=heat, **keywords)
    jet = nozzle(chamber.outlet, area_ratio=area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, **keywords)
    return Cycle(parts | {"chamber": chamber, "nozzle": jet})


@sweep
def oxidizer_rich_staged(
    fuel: Stream,
    oxidizer: Stream,
    *,
    P: Value,
    area_ratio: Value,
    T_preburner: Value,
    fuel_pump_efficiency: Value,
    oxidizer_pump_efficiency: Value,
    turbine_efficiency: Value,
    heat: Value = 0.0,
    injector_loss: Value = 0.2,
    preburner_loss: Value = 0.1,
    jacket_loss: Value = 0.0,
    mechanical_efficiency: Value = 1.0,
    nozzle_efficiency: Value = 1.0,
    P_ambient: Value = 0.0,
    **keywords: Any,
) -> Cycle:
    """All the oxidizer burns with a little fuel, drives the one turbine, and burns again.

    A kick pump feeds the preburner with fuel; the rest cools the chamber. The unknown is the turbine's inlet pressure.
    Any number or stream may be an array.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The streams that leave the tanks, with the whole engine's flows.
    P : array_like
        The pressure of the chamber in Pa.
    area_ratio : array_like
        The area of the main nozzle's exit over that of its throat.
    T_preburner : array_like
        The temperature of the preburner's gas in K.
    fuel_pump_efficiency, oxidizer_pump_efficiency : array_like
        The isentropic efficiencies of the pumps.
    turbine_efficiency : array_like
        The isentropic efficiency of the turbine.
    heat : array_like, optional
        The heat that the cooling jacket moves from the chamber to the fuel, in W.
    injector_loss, preburner_loss, jacket_loss : array_like, optional
        The share of its inlet's pressure that each part loses, with its lines and valves.
    mechanical_efficiency : array_like, optional
        The share of a turbine's power that reaches its pumps.
    nozzle_efficiency : array_like, optional
        It multiplies the thrust in vacuum.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    **keywords
        `on_failure`, and the other solver keywords of `pycea.equilibrate` except `keep`, such as `omit="C(gr)"`. They
        apply to every burner and to the main nozzle.

    Returns
    -------
    Cycle
        The `thrust` in N, the `isp` in s, the `stations`, and the `powers` in W.

    Raises
    ------
    SolveError
        If the turbines cannot drive the pumps, unless `on_failure="nan"`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("RP-1", T=290, P=3e5, mass_flow=10)
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=26)
    >>> engine = pycea.feed.oxidizer_rich_staged(
    ...     fuel, lox, P=15e6, area_ratio=40, T_preburner=750,
    ...     fuel_pump_efficiency=0.7, oxidizer_pump_efficiency=0.7, turbine_efficiency=0.8,
    ... )
    >>> print(f"{engine.isp:.0f} s, {engine.stations['fuel pump'].P / 1e6:.1f} MPa")
    358 s, 18.8 MPa
    """
    P_injector = P / (1 - injector_loss)
    fuel_pump = pump(fuel, P_injector / (1 - jacket_loss), fuel_pump_efficiency)

    def layout(P_turbine: float) -> dict[str, Any]:
        P_feed = P_turbine / (1 - preburner_loss)
        P_kick = max(P_feed, fuel_pump.outlet.P)
        oxidizer_pump = pump(oxidizer, P_feed, oxidizer_pump_efficiency)
        kicked = pump(fuel_pump.outlet, P_kick, fuel_pump_efficiency).outlet
        ratio = preburner_ratio(kicked, oxidizer_pump.outlet, P_turbine, T_preburner, rich="oxidizer", **keywords)
        tapped, main_fuel = _tap(fuel_pump.outlet, oxidizer.mass_flow / ratio, "T_preburner")
        kick_pump = pump(tapped, P_kick, fuel_pump_efficiency)
        preburner = burn([kick_pump.outlet, oxidizer_pump.outlet], P_turbine, **keywords)
        return {
            "oxidizer tank": oxidizer,
            "oxidizer pump": oxidizer_pump,
            "fuel tank": fuel,
            "fuel pump": fuel_pump,
            "kick pump": kick_pump,
            "preburner": preburner,
            "turbine": turbine(preburner.outlet, P_injector, turbine_efficiency),
            "main fuel": main_fuel,
        }

    parts = _close_on_pressure(layout, P_injector, mechanical_efficiency)
    jacket = cooling_jacket(parts["main fuel"], P_injector, heat=heat)
    chamber = burn([jacket.outlet, parts["turbine"].outlet], P, heat_loss=heat, **keywords)
    jet = nozzle(chamber.outlet, area_ratio=area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, **keywords)
    return Cycle(parts | {"jacket": jacket, "chamber": chamber, "nozzle": jet})


@sweep
def full_flow_staged(
    fuel: Stream,
    oxidizer: Stream,
    *,
    P: Value,
    area_ratio: Value,
    T_fuel_rich: Value,
    T_oxidizer_rich: Value,
    fuel_pump_efficiency: Value,
    oxidizer_pump_efficiency: Value,
    fuel_turbine_efficiency: Value,
    oxidizer_turbine_efficiency: Value,
    heat: Value = 0.0,
    injector_loss: Value = 0.2,
    preburner_loss: Value = 0.1,
    jacket_loss: Value = 0.0,
    mechanical_efficiency: Value = 1.0,
    nozzle_efficiency: Value = 1.0,
    P_ambient: Value = 0.0,
    **keywords: Any,
) -> Cycle:
    """Both propellants pass two preburners, one rich in each, and each gas drives its own pump.

    The unknown is the preburners' common pressure. The weaker shaft sets it; the other turbine expands its gas only as
    far as its pump needs, and leaves the rest of the drop to its injector. Any number or stream may be an array.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The streams that leave the tanks, with the whole engine's flows.
    P : array_like
        The pressure of the chamber in Pa.
    area_ratio : array_like
        The area of the main nozzle's exit over that of its throat.
    T_fuel_rich, T_oxidizer_rich : array_like
        The temperatures of the two preburners' gases in K.
    fuel_pump_efficiency, oxidizer_pump_efficiency : array_like
        The isentropic efficiencies of the pumps.
    fuel_turbine_efficiency, oxidizer_turbine_efficiency : array_like
        The isentropic efficiencies of the turbines.
    heat : array_like, optional
        The heat that the cooling jacket moves from the chamber to the fuel, in W.
    injector_loss, preburner_loss, jacket_loss : array_like, optional
        The share of its inlet's pressure that each part loses, with its lines and valves.
    mechanical_efficiency : array_like, optional
        The share of a turbine's power that reaches its pumps.
    nozzle_efficiency : array_like, optional
        It multiplies the thrust in vacuum.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    **keywords
        `on_failure`, and the other solver keywords of `pycea.equilibrate` except `keep`, such as `omit="C(gr)"`. They
        apply to every burner and to the main nozzle.

    Returns
    -------
    Cycle
        The `thrust` in N, the `isp` in s, the `stations`, and the `powers` in W.

    Raises
    ------
    SolveError
        If the turbines cannot drive the pumps, unless `on_failure="nan"`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=21, P=3e5, mass_flow=6)
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=36)
    >>> engine = pycea.feed.full_flow_staged(
    ...     fuel, lox, P=10e6, area_ratio=60, T_fuel_rich=800, T_oxidizer_rich=700, fuel_pump_efficiency=0.7,
    ...     oxidizer_pump_efficiency=0.7, fuel_turbine_efficiency=0.8, oxidizer_turbine_efficiency=0.8,
    ... )
    >>> print(f"{engine.isp:.0f} s, {engine.stations['fuel pump'].P / 1e6:.1f} MPa")
    460 s, 16.1 MPa
    """
    P_injector = P / (1 - injector_loss)

    def layout(P_turbine: float) -> dict[str, Any]:
        P_feed = P_turbine / (1 - preburner_loss)
        fuel_pump = pump(fuel, P_feed / (1 - jacket_loss), fuel_pump_efficiency)
        jacket = cooling_jacket(fuel_pump.outlet, P_feed, heat=heat)
        oxidizer_pump = pump(oxidizer, P_feed, oxidizer_pump_efficiency)
        feeds = jacket.outlet, oxidizer_pump.outlet
        low = preburner_ratio(*feeds, P_turbine, T_fuel_rich, rich="fuel", **keywords)
        high = preburner_ratio(*feeds, P_turbine, T_oxidizer_rich, rich="oxidizer", **keywords)
        # The two ratios and the two total flows fix all four branches.
        crossing = (oxidizer.mass_flow - low * fuel.mass_flow) / (high - low)
        crossing_fuel, own_fuel = _tap(jacket.outlet, crossing, "T_fuel_rich or T_oxidizer_rich")
        crossing_oxidizer, own_oxidizer = split(oxidizer_pump.outlet, mass_flow=low * own_fuel.mass_flow)
        fuel_rich = burn([own_fuel, crossing_oxidizer], P_turbine, **keywords)
        oxidizer_rich = burn([crossing_fuel, own_oxidizer], P_turbine, **keywords)
        turbines = [
            turbine(fuel_rich.outlet, P_injector, fuel_turbine_efficiency),
            turbine(oxidizer_rich.outlet, P_injector, oxidizer_turbine_efficiency),
        ]
        # One shaft's spare power is no use to the other, so neither may show more of it than the weaker has.
        needs = [fuel_pump.power / mechanical_efficiency, oxidizer_pump.power / mechanical_efficiency]
        spare = max(0.0, min(machine.power - need for machine, need in zip(turbines, needs, strict=True)))
        fuel_turbine, oxidizer_turbine = (
            turbine(machine.inlet, power=need + spare, efficiency=machine.efficiency)
            if machine.power > need + spare
            else machine
            for machine, need in zip(turbines, needs, strict=True)
        )
        return {
            "fuel tank": fuel,
            "fuel pump": fuel_pump,
            "jacket": jacket,
            "oxidizer tank": oxidizer,
            "oxidizer pump": oxidizer_pump,
            "fuel-rich preburner": fuel_rich,
            "fuel turbine": fuel_turbine,
            "oxidizer-rich preburner": oxidizer_rich,
            "oxidizer turbine": oxidizer_turbine,
        }

    parts = _close_on_pressure(layout, P_injector, mechanical_efficiency)
    chamber = burn([parts["fuel turbine"].outlet, parts["oxidizer turbine"].outlet], P, heat_loss=heat, **keywords)
    jet = nozzle(chamber.outlet, area_ratio=area_ratio, P_ambient=P_ambient, efficiency=nozzle_efficiency, **keywords)
    return Cycle(parts | {"chamber": chamber, "nozzle": jet})


def _close_on_pressure(layout: Any, P_injector: float, efficiency: float) -> dict[str, Any]:
    unknown = "the turbines' inlet pressure (Pa)"
    return close(layout, P_injector, WIDEST * P_injector, unknown=unknown, mechanical_efficiency=efficiency)


def _share(first: float, second: float) -> float:
    """Of the gas, for the first of two turbines side by side, given the ideal power that each must draw."""
    return first / (first + second)


def _tap(stream: Stream, flow: float, cause: str) -> tuple[Stream, Stream]:
    if not 0 < flow <= stream.mass_flow:
        raise SolveError(f"{cause} is too high: the engine's own mixture ratio does not burn that hot")
    return split(stream, mass_flow=flow)
