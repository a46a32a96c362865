"""Seeded random ontologies with all that a syntax must carry, whatever it means."""

from ..compare.generate import DEFINED, KINDS, PREFIXES, Generator
from ..compare.syntax import Tree, subtrees, write

TEXTS = (
    *("", "plain", " padded ", "two\nlines", "tab\there", 'a \\"quote\\"', "back\\\\slash"),
    *("<b>&amp; ]]></b>", "naïve 語 😀", "# ! {a=b} [x], y", "'''", "a@b", "1", "http://a.org/"),
)
TYPED = (
    *('"-3"^^xsd:integer', '"1.50"^^xsd:decimal', '"1.0E10"^^xsd:double', '"-0.5"^^xsd:float'),
    *('"true"^^xsd:boolean', '"0F"^^xsd:hexBinary', '"2001-02-03"^^xsd:date', '"7"^^xsd:byte'),
    *('"http://a.org/?b=c&d"^^xsd:anyURI', '"5"^^xsd:nonNegativeInteger', '"x"^^:unit'),
)
ODD_CLASSES = (
    *("<http://example.org/1>", "<http://example.org/a%20b>", "<http://example.org/é#語>"),
    *("<urn:x:y>", "<http://example.org/q?a=b&c=d>", "<http://example.org/a.b-c>"),
    *("<http://example.org/slash/>", "<http://example.org/(x)>"),
)
ANNOTATION_PROPERTIES = (":note", ":source")
ANONYMOUS = ("_:m", "_:n")
# With these names OBO has stanzas for the entities.
OBO_PREFIXES = PREFIXES.replace("http://example.org/test#", "http://purl.obolibrary.org/obo/T_")


class SyntaxGenerator(Generator):
    def __init__(self, seed: int) -> None:
        super().__init__("data", seed)
        self.is_plain = False
        self.odd_classes = self.random.sample(ODD_CLASSES, self.random.choice((0, 0, 2)))
        self.anonymous = ANONYMOUS if self.sometimes(0.3) else ()
        self.datatypes = [DEFINED]

    def sometimes(self, chance: float) -> bool:
        return self.random.random() < chance

    def name(self) -> Tree:
        return self.one((*self.classes, *self.odd_classes))

    def individual(self) -> Tree:
        return self.one((*self.individuals, *self.anonymous))

    def literal(self) -> Tree:
        text = f'"{self.one(TEXTS)}"'
        return self.one((text, text, text + "@en", text + "@de-ch", self.one(TYPED)))

    def annotation_property(self) -> Tree:
        return self.one((*ANNOTATION_PROPERTIES, "rdfs:label", "rdfs:comment", "rdfs:seeAlso"))

    def annotation_value(self) -> Tree:
        return self.literal() if self.sometimes(0.7) else self.one((self.name(), self.individual()))

    def annotations(self, chance: float) -> list[Tree]:
        count = self.random.choice((1, 1, 2)) if self.sometimes(chance) else 0
        return [self.annotation(chance / 2) for _ in range(count)]

    def annotation(self, nesting: float) -> Tree:
        inner = self.annotations(nesting)
        return ("Annotation", *inner, self.annotation_property(), self.annotation_value())

    def annotation_assertion(self) -> Tree:
        subject = self.one((self.name(), self.individual(), self.one(self.simple)))
        return ("AnnotationAssertion", self.annotation_property(), subject, self.annotation_value())

    def wide_rule(self) -> Tree:
        x, y, v, w = (("Variable", f"<urn:swrl:var#{name}>") for name in "xyvw")
        named, value = self.one(self.individuals), self.one((v, self.literal()))
        atoms: list[Tree] = [
            ("ClassAtom", self.expression(1), self.one((x, named))),
            ("ObjectPropertyAtom", self.one(self.simple), x, self.one((y, named))),
            ("DataPropertyAtom", self.attribute(), self.one((x, named)), value),
            ("DataRangeAtom", self.data_range(), v),
            ("BuiltInAtom", "<http://www.w3.org/2003/11/swrlb#add>", w, v, self.literal()),
            ("SameIndividualAtom", x, y),
            ("DifferentIndividualsAtom", x, named),
        ]
        body, head = (self.random.sample(atoms, self.random.randint(1, most)) for most in (4, 2))
        return ("DLSafeRule", ("Body", *body), ("Head", *head))

    def statement(self) -> Tree:
        own = self.one(ANNOTATION_PROPERTIES)
        roles = (":r", ":s", ":v")
        axiom = self.pick([
            (40, "alc", self.axiom),
            (8, "alc", self.annotation_assertion),
            (1, "alc", lambda: ("SubAnnotationPropertyOf", own, "rdfs:comment")),
            (1, "alc", lambda: ("AnnotationPropertyDomain", own, self.name())),
            (1, "alc", lambda: ("AnnotationPropertyRange", own, "xsd:string")),
            (1, "alc", lambda: ("DatatypeDefinition", DEFINED, self.restriction())),
            (1, "alc", lambda: ("Declaration", ("Class", self.name()))),
            (1, "alc", lambda: ("EquivalentClasses", *self.several(self.expression))),
            (1, "alc", lambda: ("EquivalentObjectProperties", *roles)),
            (1, "alc", lambda: ("DisjointObjectProperties", *roles)),
            (2, "alc", self.wide_rule),
        ])  # fmt: skip
        return (axiom[0], *self.annotations(0.3), *axiom[1:])


def random_ontology(seed: int) -> str:
    generator = SyntaxGenerator(seed)
    axioms = [generator.statement() for _ in range(generator.random.randint(4, 16))]
    items = generator.annotations(0.5) + axioms
    used = {part for item in items for part in subtrees(item)}
    kinds = KINDS | {"AnnotationProperty": ANNOTATION_PROPERTIES}
    items += [("Declaration", (kind, it)) for kind in kinds for it in kinds[kind] if it in used]
    prefixes, header = generator.random.choice([
        (PREFIXES, "<http://example.org/test>"),
        (PREFIXES, "<http://example.org/test> <http://example.org/test/1>"),
        (OBO_PREFIXES, "<http://purl.obolibrary.org/obo/t.owl>"),
    ])  # fmt: skip
    return f"{prefixes}Ontology({header}\n" + "".join(f"{write(it)}\n" for it in items) + ")\n"
