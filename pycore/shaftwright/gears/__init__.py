"""Spur and helical gears."""
