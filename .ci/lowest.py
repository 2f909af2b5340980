"""Prints pip constraints that hold each dependency at the lowest version that we allow."""

import re
import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
for requirement in settings["project"]["dependencies"]:
    bound = re.match(r"([\w.-]+)(?:\[.*\])?>=([\d.]+)", requirement)
    if not bound:
        sys.exit(f"{requirement} needs a lower bound, written first")
    print(f"{bound[1]}=={bound[2]}")
