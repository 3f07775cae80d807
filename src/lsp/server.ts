// The language server: joins the protocol's messages to the workspace.
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  FileChangeType,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { asLimit } from '../eval/limits.js';
import { disk } from '../files/disk.js';
import type { Rule } from '../lint/rule.js';
import { complete } from './completion.js';
import { offsetAt } from './convert.js';
import { codeActions } from './diagnostics.js';
import { hover } from './hover.js';
import { definitions, references, symbols } from './navigation.js';
import { pathOf, Uris } from './uris.js';
import type { View } from './view.js';
import { Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  completionProvider: { triggerCharacters: ['(', '{', '$'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
};

/** The empty kind covers all others. */
const wantsQuickFixes = (only: readonly string[] | undefined): boolean =>
  !only?.length || only.some((kind) => kind === 'quickfix' || kind === '');

export function serve(rules: readonly Rule[]): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const uris = new Uris();
  const workspace = new Workspace(
    rules,
    uris.of,
    (path, diagnostics) => {
      const uri = uris.of(path);
      void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
    },
    (line) => connection.console.info(line),
  );
  let client: ClientCapabilities = {};
  let isShutDown = false;

  const refuseAfterShutdown = (): void => {
    if (isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down');
  };
  const edited = (uri: string, text: string | undefined): void => {
    const path = uris.remember(uri);
    if (path !== undefined && !isShutDown) workspace.edit(path, text);
  };
  const usesCrlf = (path: string): boolean =>
    (workspace.buffers.get(path) ?? Buffer.from(disk.read(path))).includes('\r\n');
  const answer = <T>(
    { textDocument, position }: { textDocument: TextDocumentIdentifier; position?: Position },
    question: (view: View, offset: number) => T,
  ): T | null => {
    refuseAfterShutdown();
    const view = workspace.view(pathOf(textDocument.uri) ?? '');
    try {
      return view ? question(view, position ? offsetAt(view.source.text, position) : 0) : null;
    } catch (error) {
      if (asLimit(error, undefined)) return null;
      throw error;
    }
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    refuseAfterShutdown();
    client = capabilities;
    workspace.folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap(
      (uri) => uris.remember(uri) ?? [],
    );
    return { capabilities: CAPABILITIES, serverInfo: { name: 'mklint' } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // Any file can be a prerequisite. If the client declines, the workspace's own watching is left.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => undefined);
  });
  connection.onShutdown(() => {
    refuseAfterShutdown();
    isShutDown = true;
    workspace.close();
  });
  connection.onRequest((method) => {
    refuseAfterShutdown();
    throw new ResponseError(ErrorCodes.MethodNotFound, `unknown method ${method}`);
  });
  documents.onDidChangeContent(({ document }) => edited(document.uri, document.getText()));
  documents.onDidClose(({ document }) => edited(document.uri, undefined));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (isShutDown) return;
    for (const { uri, type } of changes) workspace.changedOnDisk(pathOf(uri) ?? '', type !== FileChangeType.Changed);
  });
  connection.onCodeAction((request) =>
    answer(request, (view) =>
      wantsQuickFixes(request.context.only) ? codeActions(view, request.range, uris.of, usesCrlf) : [],
    ),
  );
  connection.onHover((request) =>
    answer(request, (view, offset) =>
      hover(view, offset, client.textDocument?.hover?.contentFormat?.includes('markdown') === true),
    ),
  );
  connection.onDefinition((request) => answer(request, (view, offset) => definitions(view, offset, uris.of)));
  connection.onReferences((request) =>
    answer(request, (view, offset) => references(view, offset, request.context.includeDeclaration, uris.of)),
  );
  connection.onCompletion((request) => answer(request, (view) => complete(view, request.position, rules)));
  connection.onDocumentSymbol((request) => {
    const found = answer(request, symbols);
    if (!found || client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return found;
    return found.map(({ name, kind, range }) => ({ name, kind, location: { uri: request.textDocument.uri, range } }));
  });
  documents.listen(connection);
  connection.listen();
}
