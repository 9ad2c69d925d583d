"""Workbooks without a spreadsheet program: build, fill, evaluate and save."""
