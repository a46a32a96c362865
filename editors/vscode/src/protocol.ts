/** The messages that owl-lsp adds to LSP. */

import { type Location, NotificationType, type Position, RequestType } from "vscode-languageclient/node";

export const LANGUAGE = "owl-functional";

export interface InDocument {
  textDocument: { uri: string };
}

export interface Status {
  uri: string;
  version: number;
  state: "checking" | "consistent" | "incoherent" | "inconsistent" | "unknown";
  message: string;
  conflicts: number;
  /** The file within whose imports the document is checked. */
  root?: string;
  firstConflict?: Location | null;
}

export interface ProofParams extends InDocument {
  position?: Position;
  axiom?: string;
  class?: string;
  formats?: "html"[];
}

export interface Proofs {
  proofs: { title: string }[];
  html?: string | null;
  /** Asks for the same proof, without a position that an edit would move. */
  again?: ProofParams | null;
  message?: string | null;
}

export interface Entity {
  iri: string;
  name: string;
  location?: Location | null;
  why?: ProofParams | null;
}

export interface HierarchyClass extends Entity {
  equivalents: { name: string }[];
  unsatisfiable: boolean;
  inferred: boolean;
  hasChildren: boolean;
}

export interface Hierarchy {
  classes: HierarchyClass[];
  message?: string | null;
}

export type TreeKind = "classes" | "objectProperties" | "dataProperties";

export interface TermParams extends InDocument {
  term?: string;
  position?: Position;
  /** Without what is inferred the answer comes at once. */
  inferred?: boolean;
}

export interface NamedTerm {
  iri: string;
  name: string;
}

export interface TermRow {
  text: string;
  terms: NamedTerm[];
  inferred: boolean;
  location?: Location | null;
  why?: ProofParams | null;
}

export interface TermPage extends Entity {
  id: string;
  kinds: string[];
  deprecated: boolean;
  sections: { title: string; unlisted: number; rows: TermRow[] }[];
  tree?: { kind: TreeKind; path: string[] } | null;
  message?: string | null;
}

export interface ReviewRow {
  text: string;
  location?: Location | null;
}

export interface Inference extends ReviewRow {
  why: ProofParams;
  causes: ReviewRow[];
}

export interface Review {
  summary: string;
  terms: { name: string; location?: Location | null; added: ReviewRow[]; removed: ReviewRow[] }[];
  inferences: { title: string; rows: Inference[] }[];
  markdown: string;
  message?: string | null;
}

export interface NewTermParams extends InDocument {
  label?: string;
  parent?: string;
  definition?: string;
}

/** `term` and `replacement` are for obsoleting, `source` and `target` for merging. */
export interface RetirementParams extends InDocument {
  term?: string;
  replacement?: string;
  source?: string;
  target?: string;
  dryRun?: boolean;
  force?: boolean;
}

export interface Retirement {
  title: string;
  applied: boolean;
  breaks: string[];
  lost: string[];
  warnings: string[];
}

export interface QueryAnswer {
  satisfiable: boolean;
  equivalents: Entity[];
  superclasses: Entity[];
  subclasses: Entity[];
  instances: Entity[];
  message?: string | null;
}

export interface CompleteParams extends InDocument {
  text: string;
  expects: "expression" | "axiom";
}

export interface Completions {
  /** The end of the text, which an item's `insert` replaces. */
  typed: string;
  items: { label: string; insert: string; detail?: string | null }[];
  /** Why the text cannot be read as it stands. */
  problem?: string | null;
}

export const status = new NotificationType<Status>("owl-lsp/status");
export const hierarchyChanged = new NotificationType<{ uri: string }>("owl-lsp/hierarchyChanged");
export const proof = new RequestType<ProofParams, Proofs, void>("owl-lsp/proof");
export const hierarchy = new RequestType<InDocument & { class?: string; kind: TreeKind }, Hierarchy, void>("owl-lsp/hierarchy");
export const query = new RequestType<InDocument & { expression: string }, QueryAnswer, void>("owl-lsp/query");
export const complete = new RequestType<CompleteParams, Completions, void>("owl-lsp/complete");
export const term = new RequestType<TermParams, TermPage, void>("owl-lsp/term");
export const review = new RequestType<InDocument, Review, void>("owl-lsp/review");

// These are commands, for `Server.execute`.
export const newTerm = new RequestType<NewTermParams, { iri: string }, void>("owl-lsp.newTerm");
export const obsoleteTerm = new RequestType<RetirementParams, Retirement, void>("owl-lsp.obsoleteTerm");
export const mergeTerms = new RequestType<RetirementParams, Retirement, void>("owl-lsp.mergeTerms");
