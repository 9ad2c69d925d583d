"""Answers JSON lines of [module, function, arguments] through xlwings' own Windows code, with only pywin32 faked.

It patches modules, so it runs as a process of its own: see `XlwingsHost`.
"""

import ctypes
import json
import subprocess
import sys
from unittest import mock

PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""


class XlwingsHost:
    def __enter__(self):
        self._process = subprocess.Popen([sys.executable, __file__], stdin=-1, stdout=-1, text=True)
        return self

    def __exit__(self, *_):
        self._process.communicate()

    def call_udf(self, name, *arguments):
        print(json.dumps(["shaftwright_addin.excel.udfs", name, arguments]), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())


def _no_com_object(value):
    """A plain function, because a mock's bookkeeping would count as xlwings' time in a benchmark."""
    raise ValueError(value)


def com_server():
    import xlwings

    if sys.platform != "win32":
        fakes = {name: mock.MagicMock(__file__=name) for name in PYWIN32.split()}
        for name, fake in fakes.items():
            if parent := name.rpartition(".")[0]:
                setattr(fakes[parent], name.rpartition(".")[2], fake)
        for owner, kind in (("pywintypes", "TimeType"), ("pywintypes", "com_error"), ("win32com.client", "CDispatch")):
            setattr(fakes[owner], kind, type(kind, (Exception,), {}))
        fakes["win32com.server.util"].unwrap = _no_com_object
        sys.modules.update(fakes)
        with mock.patch.multiple(ctypes, create=True, **dict.fromkeys(("oledll", "windll", "PyDLL"), mock.DEFAULT)):
            from xlwings import _xlwindows, com_server, udfs
        xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg  # elsewhere than on Windows, they do nothing
    from xlwings import com_server

    return com_server.XLPython()


def as_com(value):
    """COM hands over arrays as tuples."""
    return tuple(map(as_com, value)) if isinstance(value, list) else value


if __name__ == "__main__":
    server = com_server()
    for line in sys.stdin:
        print(json.dumps(server.CallUDF(*as_com(json.loads(line)))), flush=True)
