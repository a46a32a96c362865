import * as vscode from "vscode";

import { normalized } from "./documents";
import type { Status } from "./protocol";
import { messageOf } from "./text";
import type { Verdicts } from "./verdicts";

export const OUT_OF_DATE = "Out of date";

/** The server sends a status for each open file of a project, and one question serves them all. */
const GATHERING_MS = 50;

export interface AnswerView<Answer> {
  isVisible(): boolean;
  /** `uri` is the file that was first asked, or else an open file of its project. */
  askAgain(uri: string, token: vscode.CancellationToken): Promise<Answer>;
  show(answer: Answer, verdict: Status): void;
  /** What is shown may no longer hold, and its ranges may have moved. */
  markOutdated(note: string): void;
}

/** Keeps the answer in a view true: it is marked at each edit, and asked again at each verdict. */
export class FollowedAnswer<Answer> implements vscode.Disposable {
  private readonly uri: string;
  private root: string | undefined;
  private isDue = false;
  private asking: vscode.CancellationTokenSource | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly listener: vscode.Disposable;

  /** `askedAt` is the clock of `verdicts` when the question for the view's answer was sent. */
  constructor(
    private readonly verdicts: Verdicts,
    uri: string,
    private askedAt: number,
    private readonly view: AnswerView<Answer>,
  ) {
    this.uri = normalized(uri);
    this.root = verdicts.rootOf(this.uri);
    this.listener = verdicts.onDidChange((root) => {
      this.root = verdicts.rootOf(this.uri) ?? this.root;
      if (root === this.root) {
        this.follow();
      }
    });
    if (verdicts.hasChangedSince(this.uri, askedAt)) {
      this.follow();
    }
  }

  /** To be called when the view comes into sight, since a hidden one is only marked. */
  resume(): void {
    if (this.isDue) {
      this.follow();
    }
  }

  /** Asks again as soon as there is a verdict. */
  follow(): void {
    this.cancel();
    const uri = this.verdicts.rootOf(this.uri) === undefined ? this.verdicts.openFileOf(this.root) : this.uri;
    if (uri === undefined) {
      this.view.markOutdated(`${OUT_OF_DATE}: its ontology is closed.`);
      return;
    }
    const [verdict, awaitsSave] = [this.verdicts.current(uri), this.verdicts.awaitsSave(uri)];
    this.isDue = !this.view.isVisible();
    if (this.isDue || this.verdicts.hasChangedSince(uri, this.askedAt)) {
      this.view.markOutdated(awaitsSave ? `${OUT_OF_DATE}: save to check.` : OUT_OF_DATE);
    }
    if (verdict && verdict.state !== "checking" && !awaitsSave && !this.isDue) {
      this.timer = setTimeout(() => void this.ask(uri, verdict), GATHERING_MS);
    }
  }

  private async ask(uri: string, verdict: Status): Promise<void> {
    const { token } = (this.asking = new vscode.CancellationTokenSource());
    const askedAt = this.verdicts.clock;
    try {
      const answer = await this.view.askAgain(uri, token);
      if (!token.isCancellationRequested) {
        this.askedAt = askedAt;
        this.view.show(answer, verdict);
      }
    } catch (error) {
      if (!token.isCancellationRequested) {
        this.view.markOutdated(`${OUT_OF_DATE}: ${messageOf(error)}`);
      }
    }
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.asking?.cancel();
    this.asking?.dispose();
    this.asking = undefined;
  }

  dispose(): void {
    this.cancel();
    this.listener.dispose();
  }
}
