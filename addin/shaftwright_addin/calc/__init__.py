"""LibreOffice Calc: Basic wrappers, a relay in its own Python, and a worker in ours."""
