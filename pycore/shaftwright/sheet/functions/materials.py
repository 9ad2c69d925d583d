"""Materials."""

from shaftwright.catalog.origins import Kind, Origin, origin
from shaftwright.fatigue.strength import SteelData, steel_data
from shaftwright.quantities.dimensions import Length, Positive
from shaftwright.sheet.registry import worksheet_function


@worksheet_function(results="sut sy hardness elongation name basis source check", default="all", vectorised=False)
def material_data(material: str, *, diameter: Positive[Length] | None = None) -> SteelData:
    """Strengths and hardness of a steel from the catalog.

    Args:
        material: the steel and its condition, such as "1045 CD" or "42CrMo4 QT"
        diameter: size of the bar, for steels that weaken with it; the largest listed unless given
    """
    return steel_data(material, diameter)


@worksheet_function(results="catalog source check", vectorised=False)
def catalog_source(kind: Kind, *, part: str | None = None) -> Origin:
    """The catalog that a part comes from, or all the catalogs of one kind that are in force.

    Args:
        kind: kind of part
        part: its name or designation
    """
    return origin(kind, part)
