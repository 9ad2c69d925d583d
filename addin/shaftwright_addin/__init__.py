"""The spreadsheet hosts, Excel and LibreOffice Calc: thin links to the registry, and their installers."""
