"""A section less its ducts, and with its bonded steel counted as concrete."""

from collections.abc import Sequence

from calcdoc.mechanics.member import Layer
from calcdoc.sections.properties import Properties
from calcdoc.sheet import Formula, Sheet, Term, Value, added, phrase

HOLES = Formula("A_d = n * pi * D**2 / 4", "Area of the ducts")
AREA = Formula("A = A_c + A_i")
CENTROID = Formula("c_b = (A_c * c_b + Q_i) / A")
INERTIA = Formula("I = I + A_c * (c - c_b)**2 + I_i")
TO_TOP = Formula("c_t = h - c_b")


def net(sheet: Sheet, gross: Properties, depth: Value, holes: Sequence[Layer]) -> Properties:
    return _amended(sheet, gross, depth, holes, None)


def transformed(
    sheet: Sheet, concrete: Properties, depth: Value, steel: Sequence[Layer], ratio: Value
) -> Properties:
    """`concrete` is net, so the steel displaces none of it."""
    return _amended(sheet, concrete, depth, steel, ratio)


def _amended(
    sheet: Sheet, before: Properties, depth: Value, layers: Sequence[Layer], ratio: Value | None
) -> Properties:
    """With no `ratio`, the layers are holes."""
    tag, name = ("_tf", "transformed section") if ratio else ("_n", "net section")

    def summed(text: str, **terms: Value) -> Term:
        total = added(phrase(text, A=layer.area, y=layer.height, **terms) for layer in layers)
        return phrase("n * x", n=ratio, x=total) if ratio else phrase("-x", x=total)

    terms = before.terms
    area = sheet.apply(AREA.named(f"A{tag}", f"Area of the {name}"), A_i=summed("A"), **terms)
    formula = CENTROID.named(f"c_b{tag}", "Its centroid above the soffit")
    centroid = sheet.apply(formula, Q_i=summed("A * y"), A=area, **terms)
    formula = INERTIA.named(f"I{tag}", "Its second moment of area, with each layer as a point")
    inertia = sheet.apply(formula, c=centroid, I_i=summed("A * (c - y)**2", c=centroid), **terms)
    top = sheet.apply(
        TO_TOP.named(f"c_t{tag}", "Its centroid to the top fibre"), h=depth, c_b=centroid
    )
    return Properties(area, inertia, centroid, top)
