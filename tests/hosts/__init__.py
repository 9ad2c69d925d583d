"""The spreadsheet hosts, or what stands in for them, as the tests drive them."""
