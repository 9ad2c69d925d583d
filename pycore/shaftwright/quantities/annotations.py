"""Reads the dimension and the bounds out of a type annotation."""

from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from shaftwright.quantities.dimensions import Bounds, Dimension


class Described(NamedTuple):
    base: Any
    dimension: Dimension | None
    bounds: tuple[Bounds, ...]


def describe(annotation: Any) -> Described:
    """Splits `Positive[Length] | None` and its like into the bare type, the dimension and the bounds."""
    if get_origin(annotation) in (Union, UnionType):
        members = [member for member in get_args(annotation) if member is not NoneType]
        if len(members) == 1:
            annotation = members[0]
    if get_origin(annotation) is not Annotated:
        return Described(annotation, None, ())
    base, *marks = get_args(annotation)
    dimension = next((mark for mark in marks if isinstance(mark, Dimension)), None)
    return Described(base, dimension, tuple(mark for mark in marks if isinstance(mark, Bounds)))
