"""A real LibreOffice with a fresh profile, in which the functions are installed."""

import json
import shutil
import subprocess
from pathlib import Path

from shaftwright.cli import main
from shaftwright.files.book import Book
from shaftwright.workbook import libreoffice

_DRIVER = "vnd.sun.star.script:calc_driver.py$main?language=Python&location=user"


class CalcHost:
    def __init__(self, profile):
        self.profile = profile
        assert main(["install", "calc", "--to", str(profile)]) == 0
        shutil.copy(Path(__file__).with_name("calc_driver.py"), profile / "user/Scripts/python")

    def run(self, path, *steps):
        """Opens a workbook and takes the steps of calc_driver.py. Returns the workbook as it was at each "save"."""
        line, environment = libreoffice.command(self.profile, _DRIVER)
        job = {"book": path.as_uri(), "steps": steps}
        subprocess.run(line, env=environment | {"CALC_JOB": json.dumps(job)}, timeout=300, check=True)
        saves = sum(step[0] == "save" for step in steps)
        return [Book(Path(f"{path}.{number}.xlsx").read_bytes()) for number in range(saves)]
