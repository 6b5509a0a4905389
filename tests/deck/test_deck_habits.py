"""Two habits that decks keep from CEA2. The values are from its reports."""

import pytest
from cea_report import read_report

from pycea import deck

HOT_MOTOR = """reac name=NH4CLO4(I) wt=74 t=298.15 name=AL(cr) wt=19 t=300
name=binder C 7.3 H 10.6 O 0.1 h,kj/mol=-12 wt=7 t=298.15
prob rocket eq p,bar=200 pi/p=10,35
outp short transport
end"""
ENRICHED_AIR = "reac name=Air moles=1 t=300 name=O2 moles=1 t=300\nprob shock inc eq p,bar=1 u1=1500\nend"


def test_transport_counts_forty_species():
    (page,) = read_report(deck.run(HOT_MOTOR).report)
    assert page["equilibrium Cp, KJ/(KG)(K)"] == pytest.approx([5.0776, 5.0181, 4.3980, 3.6405], abs=2e-4)


def test_air_is_one_species_ahead_of_a_wave():
    assert read_report(deck.run(ENRICHED_AIR).report)[0]["S, KJ/(KG)(K)"] == pytest.approx([6.8214], abs=1e-4)


def test_decks_joined_with_their_end_of_file_marks():
    run = deck.run(f"{ENRICHED_AIR}\n\x1a{ENRICHED_AIR}\n\x1a")
    assert (len(run.results), list(run.warnings)) == (2, [])
