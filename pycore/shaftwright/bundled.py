"""Where the catalogs and templates are: inside the installed package, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent.parent

CATALOGS = _ROOT / "catalogs"
TEMPLATES = _ROOT / "templates"
