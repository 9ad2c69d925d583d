"""Reads and checks the CSV catalogs."""
