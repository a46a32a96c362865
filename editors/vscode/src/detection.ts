/** Tells from a file's start whether it holds an ontology. Neovim's detection.lua has the same rules. */

/** How much of a file is looked at. */
export const HEAD_LENGTH = 64 << 10;

export type OtherSyntax = "turtle" | "obo" | "manchester" | "xml";

const OWL = "http://www.w3.org/2002/07/owl#";
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
const SHACL = "http://www.w3.org/ns/shacl#";

const namesIn = (namespace: string, names: string): string[] => names.split(/\s+/).map((name) => namespace + name);

const OWL_AXIOMS = new Set(
  namesIn(
    OWL,
    `Class ObjectProperty DatatypeProperty TransitiveProperty SymmetricProperty FunctionalProperty Restriction Axiom
     AllDisjointClasses onProperty equivalentClass equivalentProperty disjointWith inverseOf`,
  ),
);
/** Files of SHACL shapes have these too. */
const HEADERS_AND_SCHEMAS = new Set([
  ...namesIn(OWL, "Ontology imports AnnotationProperty NamedIndividual"),
  ...namesIn(RDFS, "Class subClassOf subPropertyOf domain range"),
]);
const SHAPES = new Set(namesIn(SHACL, "NodeShape PropertyShape property targetClass path"));

export function mayHoldOntology(path: string): boolean {
  return /\.(ttl|turtle|nt|obo|omn|owl|owx|rdf|rdfs|xml)$/i.test(path);
}

/** Whether the first thing after comments and white space is `Prefix(` or `Ontology(`. */
export function isFunctionalSyntax(lines: Iterable<string>): boolean {
  let start = "";
  for (const line of lines) {
    start += line.replace(/#.*/, "").trim();
    // The bare word may yet become Manchester's `Prefix:`.
    if (!/^(Prefix|Ontology|)$/.test(start)) {
      return /^(Prefix|Ontology)\s*\(/.test(start);
    }
  }
  return false;
}

/** The syntax of the ontology that starts with `head`, unless it is none or in functional syntax. */
export function otherSyntaxOf(head: string): OtherSyntax | undefined {
  const lines = head.split(/[\r\n]/).map((line) => line.trim());
  const first = lines.find((line) => /^[^#!]/.test(line)) ?? "";
  const isOboSign = (line: string): boolean => /^(format-version:|ontology:\s|\[(Term|Typedef|Instance)\])/.test(line);
  if (isFunctionalSyntax(lines)) {
    return undefined;
  } else if (/^<([?!]|[\w.:-]+(\s|$))/.test(first)) {
    return isXmlOntology(head) ? "xml" : undefined;
  } else if (/^(Prefix|Ontology|Class|ObjectProperty|DataProperty|AnnotationProperty|Individual):(\s|$)/.test(first)) {
    return "manchester";
  } else if (/^([\w-]+:|\[\w+\])/.test(first) && lines.some(isOboSign)) {
    return "obo";
  }
  return usesSchemaVocabulary(irisInTurtle(head)) ? "turtle" : undefined;
}

function usesSchemaVocabulary(iris: string[]): boolean {
  // `sh:targetClass owl:Class` speaks of classes, and declares none.
  const isShapeProperty = (iri = ""): boolean => iri.startsWith(SHACL) && /^[a-z]/.test(iri.slice(SHACL.length));
  const used = iris.filter((_, index) => !isShapeProperty(iris[index - 1]));
  const hasShapes = iris.some((iri) => SHAPES.has(iri));
  return used.some((iri) => OWL_AXIOMS.has(iri) || (!hasShapes && HEADERS_AND_SCHEMAS.has(iri)));
}

function usualPrefixes(): Map<string, string> {
  return new Map(Object.entries({ owl: OWL, rdf: RDF, rdfs: RDFS, sh: SHACL }));
}

function expand(name: string, prefixes: Map<string, string>): string {
  const colon = name.indexOf(":");
  return (prefixes.get(name.slice(0, Math.max(colon, 0))) ?? "") + name.slice(colon + 1);
}

function irisInTurtle(head: string): string[] {
  const tokens = /#.*|("""|''')(?:\\[^]|[^\\])*?(?:\1|\\?$)|(["'])(?:\\.|(?!\2).)*\2?|<([^<>\s]*)>|([\w:-]+)/g;
  const [prefixes, iris] = [usualPrefixes(), [] as string[]];
  let [previous, beforePrevious] = ["", ""];
  for (const [, , , iri, word] of head.matchAll(tokens)) {
    if (iri !== undefined && beforePrevious.toLowerCase() === "prefix") {
      prefixes.set(previous.slice(0, -1), iri);
    } else if (iri !== undefined || word?.includes(":")) {
      iris.push(iri ?? expand(word ?? "", prefixes));
    }
    [previous, beforePrevious] = [word ?? "", previous];
  }
  return iris;
}

function isXmlOntology(head: string): boolean {
  const markup = head.replace(/<!--[^]*?(-->|$)/g, "");
  const [entities, prefixes] = [usualPrefixes(), usualPrefixes()];
  const resolve = (value: string): string => value.replace(/^&([\w.-]+);/, (_, name: string) => entities.get(name) ?? "");
  for (const [, name = "", value = ""] of markup.matchAll(/<!ENTITY\s+([\w.-]+)\s+["']([^"']*)/g)) {
    entities.set(name, resolve(value));
  }
  const iris: string[] = [];
  let root: string | undefined;
  for (const [, name = "", attributes = ""] of markup.matchAll(/<([\w.:-]+)([^<>]*)/g)) {
    for (const [, prefix = "", value = ""] of attributes.matchAll(/\sxmlns:?([\w.-]*)\s*=\s*["']([^"']*)/g)) {
      prefixes.set(prefix, resolve(value));
    }
    root ??= expand(name, prefixes);
    iris.push(expand(name, prefixes));
    for (const [, value = ""] of attributes.matchAll(/resource\s*=\s*["']([^"']*)/g)) {
      iris.push(resolve(value));
    }
  }
  return (root === `${RDF}RDF` || root?.startsWith(OWL) === true) && usesSchemaVocabulary(iris);
}
