import pytest


def check(function, *arguments, rel, published, **options):
    """Asks a function for the results that a book prints, and compares them."""
    assert function(*arguments, **options, result=list(published)) == pytest.approx(list(published.values()), rel=rel)
