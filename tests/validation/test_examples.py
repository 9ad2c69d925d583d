import pytest

from validation.examples import EXAMPLES


@pytest.mark.parametrize("source", EXAMPLES)
def test_published_figures_are_reproduced(source):
    figures = list(EXAMPLES[source]())
    assert figures
    assert [figure for figure in figures if not abs(figure.ours - figure.published) <= figure.within] == []
