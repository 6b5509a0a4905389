"""For a keyword that a solver does not have, the one that was probably meant."""

from difflib import get_close_matches

from .._base.messages import Message

# What other programs and textbooks call each argument, in lower case.
_OTHER_NAMES = {
    "area_ratio": "expansion_ratio expansion eps epsilon supar ae_at aeat ar nozzle_ratio",
    "subsonic_area_ratio": "subar",
    "pressure_ratio": "pip pi_p pcovpe pc_pe",
    "exit_pressure": "pe p_e p_exit",
    "contraction_ratio": "cr fac_cr ac_at acat",
    "frozen_at": "frozen nfz frozenatthroat",
    "model": "frozen equilibrium",
    "P": "pc p1 pressure chamber_pressure",
    "T": "temperature temp",
    "rho": "density",
    "h": "enthalpy",
    "s": "entropy",
    "M1": "mach m mach1",
    "u1": "u v speed velocity",
    "theta_deg": "theta deflection delta",
    "beta_deg": "beta angle",
    "products": "only species",
    "ions": "ionized",
}
_ELSEWHERE = (
    (Message("base.ratio_elsewhere"), "of mr o_f phi mixture_ratio"),
    (Message("base.ambient_elsewhere"), "p_ambient pamb pa ambient_pressure"),
    (Message("base.temperature_elsewhere"), "t t0 t1 temperature"),
)


def with_advice(message: Message, arguments: list[str]) -> Message:
    """`arguments` are those of a solver that the keyword has passed through."""
    arguments = [*message.values.get("arguments", ()), *arguments]
    known, word = {name.lower(): name for name in (*arguments, *message.values["shared"])}, message.argument.lower()
    meant = [name for name, others in _OTHER_NAMES.items() if word in others.split() and name in known.values()]
    elsewhere = [advice for advice, words in _ELSEWHERE if word in words.split()]
    if not meant and (word in known or not elsewhere):
        meant = [known[name] for name in get_close_matches(word, known, n=1, cutoff=0.75)]
    advice = Message("base.write_keyword", keyword=meant[0]) if meant else next(iter(elsewhere), None)
    return message.replace(advice=advice, arguments=arguments)
