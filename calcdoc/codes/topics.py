"""What a worksheet may ask of a design code. A module of the code's package serves each topic."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Protocol

from calcdoc.codes.ranges import Range
from calcdoc.mechanics.flexure.bending import Bending
from calcdoc.mechanics.flexure.tension import Tension
from calcdoc.mechanics.materials import Concrete, Graded, Steel
from calcdoc.mechanics.member import Notation
from calcdoc.sheet import Clause, Formula, Sheet, Term, Value, added
from calcdoc.units.quantity import Quantity

Method = Literal["approximate", "strain-compatibility"]
LEADING = Formula("M = max(M_L + psi_0 * M_R, M_R + psi_0 * M_L)")


class Choices(NamedTuple):
    """What a code leaves to its user."""

    method: Method
    equivalent_flange: bool
    national: tuple[tuple[str, Quantity], ...]
    exposure: str | None = None


class Materials(Protocol):
    def modulus(self, sheet: Sheet, concrete: Graded) -> Value:
        """The concrete's own, if it has one."""

    def rupture(self, sheet: Sheet, concrete: Graded) -> Value:
        """The tensile stress at which it cracks in bending."""


class Lightweight(Protocol):
    def factor(self, sheet: Sheet, concrete: Concrete) -> Term:
        """λ, on the tensile strength; ONE for normal weight."""


class Strength(NamedTuple):
    """A code with no factor on the moment has one value for the nominal and the design."""

    nominal: Value
    design: Value
    net_strain: Value
    tension: Tension


class Flange(NamedTuple):
    span: Value
    spacing: Value
    web: Value
    thickness: Value
    is_one_sided: bool = False

    @property
    def terms(self) -> dict[str, Value]:
        return {"L": self.span, "S": self.spacing, "b_w": self.web, "h_f": self.thickness}


class Flexure(Protocol):
    def strength(self, sheet: Sheet, bending: Bending, choices: Choices) -> Strength: ...

    def effective_width(self, sheet: Sheet, flange: Flange) -> Value: ...


class MinimumCase(NamedTuple):
    design: Value
    demand: Value | None
    cracking: Value


class MinimumSteel(Protocol):
    NAME: str

    def check(
        self, sheet: Sheet, bending: Bending, choices: Choices, case: MinimumCase
    ) -> None: ...


class Limits(NamedTuple):
    """Concrete stress limits as magnitudes, in the code's symbols for the two strengths."""

    transfer_compression: Formula
    transfer_tension: Formula
    service_compression: Formula
    service_tension: Formula
    uncracked: tuple[Formula, Formula]
    """The most tension, at transfer and in service, for which uncracked stresses hold."""
    sustained_compression: Formula | None = None


class TendonLimit(NamedTuple):
    stress: Term
    clause: Clause | str
    remark: str = ""


class Stresses(Protocol):
    def limits(self, sheet: Sheet, concrete: Concrete, steel: Steel) -> Limits: ...

    def tendon_limits(
        self, sheet: Sheet, steel: Steel, strength: Value, choices: Choices
    ) -> tuple[TendonLimit, TendonLimit | None]:
        """Just after transfer, and in service."""


class Exposure(Protocol):
    def lasting_share(self, sheet: Sheet, choices: Choices) -> Value | None:
        """Of the live load, if one is given."""

    def compressed_share(self, sheet: Sheet, steel: Steel, choices: Choices) -> Value | None:
        """Of the live load, under which the tension face must stay in compression, if known."""

    def lacks_for_share(self, steel: Steel, choices: Choices) -> str:
        """Why that share is not known, if decompression may apply."""

    def force_factors(self, sheet: Sheet, choices: Choices, steel: Steel) -> tuple[Value, Value]:
        """On the greatest and the least prestress."""

    def check(
        self,
        sheet: Sheet,
        steel: Steel,
        choices: Choices,
        permanent: Term,
        live: Term | None,
        whole: Term,
        face: str = "soffit",
    ) -> None:
        """From the stress at that face under permanent load, what live load adds, and the sum."""


class Classes(Protocol):
    def classify(self, sheet: Sheet, concrete: Graded, tension: Term) -> Formula | None:
        """Name the member's class by its service tension; return that class's own limit, if any."""


class Unfactored(NamedTuple):
    """Moments, or shears if `what` says so. `accompanying` reduces the lesser variable load."""

    structural: Sequence[Value]
    superimposed: Value | None
    live: Value | None
    roof: Term | None = None
    accompanying: Value | None = None
    what: str = "moment"

    def worded(self, formula: Formula, symbol: str) -> Formula:
        return formula.named(symbol, formula.description.replace("moment", self.what))

    @property
    def variable(self) -> Term:
        if self.live and self.roof and self.accompanying:
            return LEADING.of(M_L=self.live, M_R=self.roof, psi_0=self.accompanying)
        return added([self.live, self.roof])

    @property
    def terms(self) -> dict[str, Term]:
        return {"M_D": added([*self.structural, self.superimposed]), "M_L": self.variable}


class Loads(Protocol):
    def factored_moment(
        self, sheet: Sheet, moments: Unfactored, choices: Choices, symbol: str
    ) -> Value: ...

    def live_allowed(
        self, sheet: Sheet, moments: Unfactored, choices: Choices, strength: Value
    ) -> Term:
        """The live moment at which the combination reaches `strength`."""


class Ties(NamedTuple):
    area: Value
    spacing: Value
    strength: Value


class Joint(NamedTuple):
    """Between a slab and its girder. `concrete` is the stronger of the two.

    `lever` is the depth for shear, where a check of the web has worked it.
    """

    shear: Value
    width: Value
    tendon_depth: Term
    overall_depth: Value
    slab_thickness: Value
    concrete: Graded
    is_roughened: bool
    ties: Ties | None
    weaker: Graded
    surface: str | None
    girder_depth: Value
    choices: Choices
    lever: Value | None = None


class InterfaceShear(Protocol):
    def check(self, sheet: Sheet, joint: Joint) -> None: ...


class Code(NamedTuple):
    """A topic that is None is not covered, and a sheet that needs it says so."""

    name: str
    edition: str
    references: tuple[str, ...]
    """Its title and edition, and how its rules were sourced; then any code that it calls on."""
    ranges: tuple[Range, ...]
    strength_clause: Clause | str
    materials: Materials
    flexure: Flexure
    stresses: Stresses
    loads: Loads
    minimum_steel: MinimumSteel | None = None
    classes: Classes | None = None
    interface: InterfaceShear | None = None
    exposure: Exposure | None = None
    lightweight: Lightweight | None = None
    cracking_clause: str = ""
    notation: Notation = Notation()
    metric_edition: str = ""
    specimen: str = "cylinder"
    methods: tuple[Method, ...] = ("approximate", "strain-compatibility")
