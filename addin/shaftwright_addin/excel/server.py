"""The one Python process behind all of Excel's workbooks. xlwings' DLL starts it, and ends it with Excel."""

import os
import sys

from xlwings.com_server import serve

if __name__ == "__main__":
    os.chdir(sys.prefix)  # Excel's own folder may be that of a workbook, where Windows would look for DLLs
    serve(sys.argv[1])  # type: ignore[no-untyped-call]
