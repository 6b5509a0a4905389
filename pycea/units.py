"""Factors to SI. Multiply to convert into SI, `70 * units.bar`, and divide to convert out of it."""

__all__ = [
    "MJ",
    "Btu",
    "MPa",
    "R",
    "atm",
    "bar",
    "cal",
    "ft",
    "g0",
    "inch",
    "kJ",
    "kPa",
    "kcal",
    "lbf",
    "lbm",
    "mmHg",
    "psi",
    "rankine",
]  # fmt: skip

R = 8.31451
"""The gas constant, J/(mol K). This is the value with which NASA's fits were made, not CODATA's."""
g0 = 9.80665
"""Standard gravity, m/s²."""

inch = 0.0254
ft = 12 * inch
lbm = 0.45359237
lbf = lbm * g0
rankine = 1 / 1.8

kPa = 1e3
MPa = 1e6
bar = 1e5
atm = 101325.0
psi = lbf / inch**2
mmHg = atm / 760

kJ = 1e3
MJ = 1e6
cal = 4.184
kcal = 4184.0
Btu = 1055.05585262
