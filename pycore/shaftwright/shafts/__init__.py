"""Shafts: reactions and internal loads, and the strength of a section."""
