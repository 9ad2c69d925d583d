import pytest

from shaftwright.errors import InputError
from shaftwright.quantities import dimensions as dim
from shaftwright.sheet.kinds import Number


def core(text, dimension):
    return Number(dimension).convert("x", text, "", dim.UnitSystem.SI)


@pytest.mark.parametrize(
    ("texts", "dimension", "expected"),
    [
        (["1 7/16 in", '1-7/16"', "1.4375in", "36,5125"], dim.LENGTH, 36.5125),
        (["1 yard", "3 ft"], dim.LENGTH, 914.4),
        (["2 Nm", "2 N.m", "2 N·m", "2 N-m", "2000 Nmm", "2 newton meter"], dim.MOMENT, 2000),
        (["1 in-lb", "1 lbf·in", "1 lb.in"], dim.MOMENT, 112.984829),
        (["1 lb", "1 lbf", "0.001 kip"], dim.FORCE, 4.4482216),
        (["80 ksi", "80 kpsi", "80,000.0 psi", "80 000 psi"], dim.STRESS, 551.580583),
        (["60 rpm", "60 RPM", "1 Hz", "6.2831853 rad/s"], dim.SPEED, 6.2831853),
        (["1 hp", "745.69987 W"], dim.POWER, 745699.87),
        (["212 °F", "373.15 K", "100"], dim.TEMPERATURE, 100),
        (["99 %", "0.99"], dim.RATIO, 0.99),
    ],
)
def test_spellings_that_engineers_use(texts, dimension, expected):
    assert [core(text, dimension) for text in texts] == pytest.approx([expected] * len(texts), rel=1e-7)


@pytest.mark.parametrize("text", ["1,200", "1.2.3", "1/0", "5 5", "nan", "inf", "1e999", "2 kg", "3 9**9**9", "mm"])
def test_doubtful_text_is_refused(text):
    with pytest.raises(InputError):
        core(text, dim.LENGTH)
