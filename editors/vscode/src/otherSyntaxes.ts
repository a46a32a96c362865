import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";

import { fileName, type Ontologies } from "./documents";

/** Formatting, folding, selection and colours are left to the file's own language. */
const PROVIDERS = {
  "textDocument/codeAction": "codeActionProvider",
  "textDocument/completion": "completionProvider",
  "textDocument/definition": "definitionProvider",
  "textDocument/documentHighlight": "documentHighlightProvider",
  "textDocument/documentLink": "documentLinkProvider",
  "textDocument/documentSymbol": "documentSymbolProvider",
  "textDocument/hover": "hoverProvider",
  "textDocument/inlayHint": "inlayHintProvider",
  "textDocument/prepareTypeHierarchy": "typeHierarchyProvider",
  "textDocument/references": "referencesProvider",
  "textDocument/rename": "renameProvider",
} as const satisfies Record<string, keyof lsp.ServerCapabilities>;

/** Serves the ontologies in other syntaxes one by one, since no selector can ask for a file's content. */
export class OtherSyntaxesFeature implements lsp.StaticFeature {
  private readonly providers = new Map<vscode.TextDocument, vscode.Disposable>();
  private listeners: vscode.Disposable | undefined;

  constructor(
    private readonly client: lsp.LanguageClient,
    private readonly ontologies: Ontologies,
  ) {}

  fillClientCapabilities(): void {
    // The server need not know.
  }

  getState(): lsp.FeatureState {
    return { kind: "static" };
  }

  initialize(capabilities: lsp.ServerCapabilities): void {
    const convert = this.client.code2ProtocolConverter;
    this.listeners = vscode.Disposable.from(
      this.ontologies.onDidChange((document) => {
        if (this.ontologies.inOtherSyntaxes.has(document)) {
          this.attach(document, capabilities);
        } else {
          this.detach(document);
        }
      }),
      this.ontologies.onDidEdit((event) => {
        const { document } = event;
        if (this.providers.has(document)) {
          this.send(lsp.DidChangeTextDocumentNotification.type, convert.asChangeTextDocumentParams(event, document.uri, document.version));
        }
      }),
      vscode.workspace.onDidSaveTextDocument((document) => {
        if (this.providers.has(document)) {
          this.send(lsp.DidSaveTextDocumentNotification.type, convert.asSaveTextDocumentParams(document));
        }
      }),
    );
    for (const document of this.ontologies.inOtherSyntaxes.keys()) {
      this.attach(document, capabilities);
    }
  }

  /** The client clears the providers itself. */
  clear(): void {
    this.listeners?.dispose();
    this.providers.clear();
  }

  private attach(document: vscode.TextDocument, capabilities: lsp.ServerCapabilities): void {
    this.send(lsp.DidOpenTextDocumentNotification.type, this.client.code2ProtocolConverter.asOpenTextDocumentParams(document));
    const [id, documentSelector] = [document.uri.toString(), selectorOf(document.uri)];
    const isXml = this.ontologies.inOtherSyntaxes.get(document) === "xml";
    const offered = Object.entries(PROVIDERS).filter(
      ([, capability]) => capabilities[capability] && !(isXml && capability === "completionProvider"),
    );
    const registrations = offered.map(([method, capability]) => {
      // `getFeature` has an overload for each method, and none for a list of them.
      const feature: lsp.DynamicFeature<lsp.TextDocumentRegistrationOptions> = this.client.getFeature(method as "textDocument/hover");
      const options = capabilities[capability];
      feature.register({ id, registerOptions: { ...(typeof options === "object" && options), documentSelector } });
      return { dispose: feature.unregister.bind(feature, id) };
    });
    this.providers.set(document, vscode.Disposable.from(...registrations));
  }

  private detach(document: vscode.TextDocument): void {
    this.providers.get(document)?.dispose();
    this.providers.delete(document);
    this.send(lsp.DidCloseTextDocumentNotification.type, this.client.code2ProtocolConverter.asCloseTextDocumentParams(document));
  }

  private send<P>(type: lsp.ProtocolNotificationType<P, unknown>, params: P): void {
    this.client.sendNotification(type.method, params).catch((error: unknown) => {
      this.client.error(`Sending ${type.method} failed.`, error, false);
    });
  }
}

function selectorOf(uri: vscode.Uri): lsp.DocumentSelector {
  const pattern = fileName(uri).replace(/[*?[\]{}]/g, "[$&]");
  return [{ scheme: uri.scheme, pattern: { baseUri: vscode.Uri.joinPath(uri, "..").toString(), pattern } }];
}
