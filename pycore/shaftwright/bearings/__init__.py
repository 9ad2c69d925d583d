"""Rolling bearings: equivalent loads, ratings and reliability."""
