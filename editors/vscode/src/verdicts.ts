import * as vscode from "vscode";

import { normalized, type Ontologies } from "./documents";
import type { Status } from "./protocol";
import type { Server } from "./server";

/** A verdict is held back until typing pauses this long, so that it does not flash between keys. */
const TYPING_PAUSE_MS = 350;

interface Entry {
  document: vscode.TextDocument;
  status: Status;
  root: string;
  /** The version of the last edit, which `status` may not have reached. */
  version: number;
  changedAt: number;
}

/** The server's verdict on each open ontology, and whether edits in its project have overtaken it. */
export class Verdicts implements vscode.Disposable {
  /** Counts the changes to all projects. */
  clock = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly typingIn = new Map<string, NodeJS.Timeout>();
  private readonly changed = new vscode.EventEmitter<string>();
  /** Gives the root of a project that was edited, or of which the server has news. */
  readonly onDidChange = this.changed.event;
  private readonly listeners: vscode.Disposable;

  constructor(
    server: Server,
    private readonly ontologies: Ontologies,
  ) {
    this.listeners = vscode.Disposable.from(
      this.changed,
      server.onStatus(this.receive.bind(this)),
      server.onReset(() => {
        this.entries.forEach(({ document }) => {
          this.forget(document);
        });
      }),
      ontologies.onDidEdit(this.noteEdit.bind(this)),
      ontologies.onDidChange(this.forget.bind(this)),
      vscode.workspace.onDidCloseTextDocument(this.forget.bind(this)),
    );
  }

  /** The status, unless it may be that of an older text of any file in the project. */
  current(uri: string): Status | undefined {
    const entry = this.entries.get(uri);
    if (!entry || this.typingIn.has(entry.root)) {
      return undefined;
    }
    return this.filesOf(entry.root).every(({ status, version }) => status.version >= version) ? entry.status : undefined;
  }

  /** Waits for `current`, but not for the end of a check. A file that is no longer served has none. */
  async whenCurrent(uri: string): Promise<Status | undefined> {
    while (this.entries.has(uri) && !this.current(uri)) {
      await new Promise((resolve) => {
        const listener = this.onDidChange(() => {
          resolve(listener.dispose());
        });
      });
    }
    return this.current(uri);
  }

  /** Whether the user checks on saving, and the project has changes that no verdict covers. */
  awaitsSave(uri: string): boolean {
    const isOpenQuestion = (this.current(uri)?.state ?? "unknown") === "unknown";
    const checksOnSave = vscode.workspace.getConfiguration("owl-lsp").get("check") === "save";
    return checksOnSave && isOpenQuestion && this.filesOf(this.rootOf(uri)).some(({ document }) => document.isDirty);
  }

  hasChangedSince(uri: string, clock: number): boolean {
    return (this.entries.get(uri)?.changedAt ?? Infinity) > clock;
  }

  rootOf(uri: string): string | undefined {
    return this.entries.get(uri)?.root;
  }

  openFileOf(root: string | undefined): string | undefined {
    return this.filesOf(root)[0]?.document.uri.toString();
  }

  private filesOf(root: string | undefined): Entry[] {
    return [...this.entries.values()].filter((entry) => entry.root === root);
  }

  private receive(status: Status): void {
    const [uri, root] = [normalized(status.uri), normalized(status.root ?? status.uri)];
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (!document || !this.ontologies.has(document)) {
      return;
    }
    const old = this.entries.get(uri);
    // A check that begins with no edit here shows that a file changed on disk.
    const beginsCheck = status.state === "checking" && old?.status.state !== "checking";
    const changedAt = old?.root === root && !beginsCheck ? old.changedAt : ++this.clock;
    this.entries.set(uri, { document, status, root, version: old?.version ?? document.version, changedAt });
    this.changed.fire(root);
    if (old && old.root !== root) {
      this.changed.fire(old.root);
    }
  }

  private noteEdit({ document }: vscode.TextDocumentChangeEvent): void {
    const entry = this.entries.get(document.uri.toString());
    if (!entry) {
      return;
    }
    const { root } = entry;
    entry.version = document.version;
    this.clock++;
    this.filesOf(root).forEach((file) => (file.changedAt = this.clock));
    clearTimeout(this.typingIn.get(root));
    const pause = setTimeout(() => {
      this.typingIn.delete(root);
      this.changed.fire(root);
    }, TYPING_PAUSE_MS);
    this.typingIn.set(root, pause);
    this.changed.fire(root);
  }

  private forget({ uri }: vscode.TextDocument): void {
    const root = this.rootOf(uri.toString());
    if (root !== undefined) {
      this.entries.delete(uri.toString());
      this.changed.fire(root);
    }
  }

  dispose(): void {
    for (const pause of this.typingIn.values()) {
      clearTimeout(pause);
    }
    this.listeners.dispose();
  }
}
