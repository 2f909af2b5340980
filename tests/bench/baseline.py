"""The notebook route: handcalcs on bare equations, then pdflatex. Arguments: GIVENS STEPS"""

import math
import subprocess
import sys
from pathlib import Path

import forallpeople
from handcalcs import global_config
from handcalcs.handcalcs import LatexRenderer

forallpeople.environment("structural")
givens, steps = (Path(name).read_text() for name in sys.argv[1:])
names = {name: getattr(math, name) for name in ("exp", "floor", "pi", "sin", "tan", "atan", "sqrt")}
units = ("mm", "m", "kN", "MPa", "inch", "ft", "kip", "psi", "ksi")
names |= {unit: getattr(forallpeople, unit) for unit in units}
names["kcf"] = forallpeople.kip / forallpeople.ft**3
exec(givens, names)
stated = dict(names)
for line in steps.splitlines():
    # A beam reuses its symbols from station to station, so each line starts from the stated values.
    exec(line, stated, {})
options = {"override": "", "precision": 3, "sci_not": False}
latex = LatexRenderer(steps, names, options).render(global_config._config)
body = latex.partition("\\begin{aligned}")[2].rpartition("\\end{aligned}")[0]
body = "\n".join(line for line in body.splitlines() if line.strip())
Path("baseline.tex").write_text(
    "\\documentclass{article}\\usepackage{amsmath}\\allowdisplaybreaks\\begin{document}\n"
    f"\\begin{{align*}}\n{body}\n\\end{{align*}}\n\\end{{document}}\n"
)
subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "baseline.tex"], check=True)
