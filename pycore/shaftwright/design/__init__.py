"""Searches, built only on the engineering functions."""
