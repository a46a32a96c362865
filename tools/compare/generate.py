"""Seeded random ontologies that stay within OWL 2 DL."""

import random
from collections.abc import Callable, Sequence

from .syntax import Case, Tree, subtrees

LOGICS = ("alc", "shi", "shiq", "sroiq", "data")

PREFIXES = """\
Prefix(:=<http://example.org/test#>)
Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
"""
CLASSES = (":A", ":B", ":C", ":D", ":E", ":F")
INDIVIDUALS = (":a", ":b", ":c", ":d")
SIMPLE = (":r", ":s")
# Only these are transitive or implied by chains, and neither depends on a later one.
COMPOSITE = (":t", ":u")
DATA_PROPERTIES = (":p", ":q")
DEFINED = ":defined"
KINDS = {
    "Class": CLASSES,
    "NamedIndividual": INDIVIDUALS,
    "ObjectProperty": SIMPLE + COMPOSITE,
    "DataProperty": DATA_PROPERTIES,
    "Datatype": (DEFINED,),
}


def typed(datatype: str, *texts: str) -> list[str]:
    return [f'"{text}"^^{datatype}' for text in texts]


INTEGERS = typed("xsd:integer", "-1", "0", "1", "2", "3")
NUMBERS = INTEGERS + typed("xsd:decimal", "0.5", "1.0") + typed("owl:rational", "1/3")
FLOATS = typed("xsd:float", "1.0", "1.0000001", "1.0000002", "INF")
TIMES = typed("xsd:dateTime", "2000-01-01T00:00:00Z", "2000-01-01T05:10:00Z", "2001-01-01T01:00:00")
# A theme has datatypes that overlap, their literals, and their facets with values.
Theme = tuple[list[str], list[str], dict[str, list[str]]]
BOUNDS = ("minInclusive", "maxInclusive", "minExclusive", "maxExclusive")
LENGTHS = dict.fromkeys(("length", "minLength", "maxLength"), INTEGERS[1:4])
THEMES: list[Theme] = [
    (
        ["xsd:integer", "xsd:nonNegativeInteger", "xsd:byte"],
        INTEGERS,
        dict.fromkeys(BOUNDS, INTEGERS),
    ),
    (
        ["xsd:integer", "xsd:decimal", "owl:rational", "owl:real"],
        NUMBERS,
        dict.fromkeys(BOUNDS, NUMBERS),
    ),
    (["xsd:boolean"], typed("xsd:boolean", "true", "false"), {}),
    (["xsd:float"], FLOATS, dict.fromkeys(BOUNDS, FLOATS)),
    (["xsd:dateTime", "xsd:dateTimeStamp"], TIMES, dict.fromkeys(BOUNDS, TIMES)),
    (
        ["xsd:string", "rdf:PlainLiteral"],
        ['""', '"a"', '"b"', '"ab"', '"a"@en'],
        LENGTHS | {"pattern": ['"a|b"', '"a*"', '"[ab]{2}"']},
    ),
]


class Generator:
    def __init__(self, logic: str, seed: int) -> None:
        self.random = random.Random(f"{logic} {seed}")
        self.level = LOGICS.index(logic)
        self.classes = CLASSES[: self.random.randint(3, 6)]
        self.individuals = INDIVIDUALS[: self.random.randint(2, 4)]
        self.simple = SIMPLE[: self.random.randint(1, 2)]
        self.composite = COMPOSITE[: self.random.randint(0, 2) if self.has("shi") else 0]
        self.themes = self.random.sample(THEMES, self.random.randint(1, 2))
        self.depth = self.random.choice((1, 2, 2, 3))
        self.datatypes: list[str] = []
        # The data logic mostly leaves the object side simple, so that values meet each other.
        self.is_plain = logic == "data" and self.random.random() < 0.6

    def has(self, logic: str) -> bool:
        return self.level >= LOGICS.index(logic)

    def one(self, items: Sequence[Tree]) -> Tree:
        return self.random.choice(items)

    def pick(self, options: list[tuple[float, str, Callable[[], Tree]]]) -> Tree:
        """Makes one of the options that the logic allows, each with its weight."""
        allowed = [option for option in options if self.has(option[1])]
        weights = [
            w / 8 if self.is_plain and logic not in ("alc", "data") else w
            for w, logic, _ in allowed
        ]
        return self.random.choices(allowed, weights)[0][2]()

    def several(self, make: Callable[[], Tree]) -> tuple[Tree, ...]:
        """Two or three different operands."""
        operands = dict.fromkeys(make() for _ in range(self.random.choice((2, 2, 3))))
        while len(operands) < 2:
            operands[make()] = None
        return tuple(operands)

    def directed(self, name: Tree) -> Tree:
        return (
            ("ObjectInverseOf", name) if self.has("shi") and self.random.random() < 0.25 else name
        )

    def simple_role(self) -> Tree:
        return self.directed(self.one(self.simple))

    def role(self) -> Tree:
        if self.has("sroiq") and self.random.random() < 0.015:
            return self.one(("owl:topObjectProperty", "owl:bottomObjectProperty"))
        return self.directed(self.one(self.simple + self.composite))

    def individual(self) -> Tree:
        return self.one(self.individuals)

    def name(self) -> Tree:
        return self.one(self.classes)

    def attribute(self) -> Tree:
        return self.one(DATA_PROPERTIES[:1] + DATA_PROPERTIES)

    def literal(self) -> Tree:
        return self.one(self.random.choice(self.themes)[1])

    def count(self, sort: str, role: Tree, filler: Tree) -> Tree:
        keyword = f"{sort}{self.one(('Min', 'Max', 'Max', 'Exact'))}Cardinality"
        return (keyword, self.one("01112223"), role, filler)[: self.random.choice((3, 4, 4))]

    def restriction(self) -> Tree:
        datatypes, _, facets = self.random.choice(self.themes)
        chosen = self.random.sample(sorted(facets), min(len(facets), self.random.randint(1, 2)))
        pairs = [part for facet in chosen for part in (f"xsd:{facet}", self.one(facets[facet]))]
        return ("DatatypeRestriction", self.one(datatypes), *pairs) if pairs else datatypes[0]

    def data_range(self, depth: int = 1) -> Tree:
        def inner() -> Tree:
            return self.data_range(depth - 1)

        return self.pick([
            (3, "data", lambda: self.one(self.random.choice(self.themes)[0] + self.datatypes)),
            (0.3, "data", lambda: "rdfs:Literal"),
            (4, "data", self.restriction),
            (2, "data", lambda: ("DataOneOf", *self.several(self.literal))),
            (1.5 * depth, "data", lambda: ("DataComplementOf", inner())),
            (depth, "data", lambda: ("DataIntersectionOf", *self.several(inner))),
            (depth, "data", lambda: ("DataUnionOf", *self.several(inner))),
        ])  # fmt: skip

    def expression(self, depth: int | None = None) -> Tree:
        left = self.depth if depth is None else depth
        nests = min(left, 1)

        def inner() -> Tree:
            return self.expression(self.random.randrange(left))

        return self.pick([
            (3 if left else 12, "alc", self.name),
            (1 if left else 3, "alc", lambda: ("ObjectComplementOf", self.name())),
            (0.3, "alc", lambda: self.one(("owl:Thing", "owl:Thing", "owl:Nothing"))),
            (nests, "alc", lambda: ("ObjectComplementOf", inner())),
            (3 * nests, "alc", lambda: ("ObjectIntersectionOf", *self.several(inner))),
            (2 * nests, "alc", lambda: ("ObjectUnionOf", *self.several(inner))),
            (4 * nests, "alc", lambda: ("ObjectSomeValuesFrom", self.role(), inner())),
            (3 * nests, "alc", lambda: ("ObjectAllValuesFrom", self.role(), inner())),
            (5 * nests, "shiq", lambda: self.count("Object", self.simple_role(), inner())),
            (1.2, "sroiq", lambda: ("ObjectOneOf", self.individual())),
            (0.8, "sroiq", lambda: ("ObjectOneOf", *self.several(self.individual))),
            (0.8, "sroiq", lambda: ("ObjectHasValue", self.role(), self.individual())),
            (0.6, "sroiq", lambda: ("ObjectHasSelf", self.simple_role())),
            (3, "data", lambda: ("DataSomeValuesFrom", self.attribute(), self.data_range())),
            (3, "data", lambda: ("DataAllValuesFrom", self.attribute(), self.data_range())),
            (1.5, "data", lambda: ("DataHasValue", self.attribute(), self.literal())),
            (3, "data", lambda: self.count("Data", self.attribute(), self.data_range())),
        ])  # fmt: skip

    def inclusion(self) -> Tree:
        """A subproperty axiom that keeps simple properties simple."""
        ordered = SIMPLE + self.composite
        sub, sup = self.random.choice((sorted(self.random.sample(ordered, 2)), SIMPLE[::-1]))
        return ("SubObjectPropertyOf", self.directed(sub), self.directed(sup))

    def chain(self) -> Tree:
        implied = self.random.choice(self.composite or COMPOSITE[:1])
        lower = self.simple + COMPOSITE[: COMPOSITE.index(implied)]
        links = [self.directed(self.one(lower)) for _ in range(self.random.choice((2, 2, 3)))]
        if self.random.random() < 0.5:
            links[self.random.choice((0, -1))] = implied
        return ("SubObjectPropertyOf", ("ObjectPropertyChain", *links), implied)

    def key(self) -> Tree:
        objects, data = self.random.choice(((1, 0), (0, 1), (0, 1), (1, 1)))
        lists = (("", *[self.simple_role()] * objects), ("", *[self.attribute()] * data))
        return ("HasKey", self.one((self.name(), "owl:Thing", self.expression(1))), *lists)

    def rule(self) -> Tree:
        x, y, z, v = (("Variable", f":{name}") for name in "xyzv")

        def edge(*ends: Tree) -> Tree:
            return ("ObjectPropertyAtom", self.one(self.simple), *ends)

        bodies: list[list[Tree]] = [
            [edge(x, y)],
            [edge(x, y), ("ClassAtom", self.name(), y)],
            [edge(x, z), edge(z, y)],
            [("ClassAtom", self.name(), x), ("ClassAtom", self.name(), y)],
            [("DataPropertyAtom", self.attribute(), end, v) for end in (x, y)],
        ]
        heads: list[Tree] = [
            ("ClassAtom", self.name(), x),
            edge(y, x),
            ("SameIndividualAtom", x, y),
        ]
        return ("DLSafeRule", ("Body", *self.random.choice(bodies)), ("Head", self.one(heads)))

    def axiom(self, asked: bool = False) -> Tree:
        def pair() -> tuple[Tree, ...]:
            return tuple(map(self.directed, SIMPLE))

        def flag(*words: str) -> Tree:
            return (f"{self.one(words)}ObjectProperty", self.simple_role())

        def edge(keyword: str) -> Tree:
            return (keyword, self.role(), self.individual(), self.individual())

        def value(keyword: str) -> Tree:
            return (keyword, self.attribute(), self.individual(), self.literal())

        def operand() -> Tree:
            return self.expression(self.random.choice((0, 0, 1)))

        def definition() -> Tree:
            return ("ObjectIntersectionOf", *self.several(operand))

        roles = self.simple + self.composite
        composite = self.one(self.composite or COMPOSITE[:1])
        return self.pick([
            (12, "alc", lambda: ("SubClassOf", self.name(), self.expression())),
            (5, "alc", lambda: ("SubClassOf", *self.several(self.expression)[:2])),
            (4, "alc", lambda: ("EquivalentClasses", *self.several(self.expression)[:2])),
            (3, "alc", lambda: ("EquivalentClasses", self.name(), definition())),
            (2, "alc", lambda: ("DisjointClasses", *self.several(operand))),
            (0.5, "alc", lambda: ("DisjointUnion", self.name(), *self.several(operand))),
            (1, "alc", lambda: ("ObjectPropertyDomain", self.role(), operand())),
            (1, "alc", lambda: ("ObjectPropertyRange", self.role(), operand())),
            (6, "alc", lambda: ("ClassAssertion", self.expression(), self.individual())),
            (4, "alc", lambda: edge("ObjectPropertyAssertion")),
            (0.5, "alc", lambda: ("SameIndividual", *self.several(self.individual))),
            (1, "alc", lambda: ("DifferentIndividuals", *self.several(self.individual))),
            (3, "shi", self.inclusion),
            (2, "shi", lambda: ("TransitiveObjectProperty", composite)),
            (0.8, "shi", lambda: ("SymmetricObjectProperty", self.one(roles))),
            (0.6, "shi", lambda: ("InverseObjectProperties", *pair())),
            (0.3, "shi", lambda: ("EquivalentObjectProperties", *pair())),
            (2.5, "shiq", lambda: flag("Functional", "InverseFunctional")),
            (2, "sroiq", self.chain),
            (1.5, "sroiq", lambda: flag("Reflexive", "Irreflexive", "Asymmetric")),
            (0.6, "sroiq", lambda: ("DisjointObjectProperties", *pair())),
            (1, "sroiq", lambda: edge("NegativeObjectPropertyAssertion")),
            (5, "data", lambda: value("DataPropertyAssertion")),
            (1, "data", lambda: value("NegativeDataPropertyAssertion")),
            (2, "data", lambda: ("DataPropertyRange", self.attribute(), self.data_range())),
            (1, "data", lambda: ("DataPropertyDomain", self.attribute(), operand())),
            (2, "data", lambda: ("FunctionalDataProperty", self.attribute())),
            (1, "data", lambda: ("SubDataPropertyOf", *self.several(self.attribute))),
            (0.3, "data", lambda: ("EquivalentDataProperties", *DATA_PROPERTIES)),
            (0.8, "data", lambda: ("DisjointDataProperties", *DATA_PROPERTIES)),
            (1.5, "data", self.key),
            # HermiT cannot say whether a rule follows.
            (0 if asked else 1.5, "data", self.rule),
        ])  # fmt: skip


def random_case(logic: str, seed: int, questions: int) -> Case:
    generator = Generator(logic, seed)
    axioms: list[Tree] = []
    if logic == "data" and generator.random.random() < 0.2:
        axioms.append(("DatatypeDefinition", DEFINED, generator.data_range()))
        generator.datatypes = [DEFINED]
    axioms += [generator.axiom() for _ in range(generator.random.randint(4, 16))]
    generator.depth = 1
    asked = [generator.axiom(asked=True) for _ in range(questions)]
    used = {word for axiom in axioms + asked for word in subtrees(axiom)}
    declared = [
        ("Declaration", (kind, name)) for kind in KINDS for name in KINDS[kind] if name in used
    ]
    return Case(PREFIXES, (*declared, *axioms), tuple(asked))
