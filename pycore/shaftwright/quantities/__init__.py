"""Dimensions, the units that people write for them, and numbers typed as text."""
