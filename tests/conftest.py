import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from hosts.calc import CalcHost
from hosts.xlwings_server import XlwingsHost
from shaftwright.cli import main
from shaftwright.workbook import libreoffice

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
os.environ["SHAFTWRIGHT_CATALOGS"] = ""  # not the developer's own
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a worker already
gc.set_threshold(
    200_000
)  # workbooks are many small objects, and collecting as often as usual takes a fifth of the time


@pytest.fixture(scope="session")
def libreoffice_installed():
    if libreoffice.find_soffice() is None:
        (pytest.fail if os.environ.get("SHAFTWRIGHT_NEEDS_LIBREOFFICE") else pytest.skip)(libreoffice.NOT_FOUND)


@pytest.fixture(scope="session")
def calc(libreoffice_installed, tmp_path_factory):
    return CalcHost(tmp_path_factory.mktemp("calc") / "prö file")


@pytest.fixture(scope="session")
def xlwings():
    with XlwingsHost() as host:
        yield host


@pytest.fixture(scope="session")
def add_in(tmp_path_factory):
    folder = tmp_path_factory.mktemp("excel") / "XL stärt"
    assert main(["install", "excel", "--to", str(folder)]) == 0
    return folder / "Shaftwright.xlam"
