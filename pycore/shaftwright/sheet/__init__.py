"""Worksheet functions: their registry, and the calling rules that every host shares."""
