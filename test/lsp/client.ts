import { spawn } from 'node:child_process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { onDisk } from '../support/real-tools.js';

export const BIN = fileURLToPath(new URL('../../bin/mklint.js', import.meta.url));

/** Runs the real server on a project, over its standard streams. */
export function withServer(files, use, { capabilities: more = {}, spell = (uri) => uri } = {}) {
  return onDisk(files, async (directory) => {
    const child = spawn(process.execPath, [BIN, 'lsp'], { cwd: directory });
    const exited = new Promise((resolve) => child.on('exit', resolve));
    const connection = createMessageConnection(child.stdout, child.stdin);
    const uri = (name) => spell(pathToFileURL(`${directory}/${name}`).href);
    const waiting = new Map();
    const published = (name) => new Promise((resolve) => waiting.set(uri(name), resolve));
    connection.onNotification('textDocument/publishDiagnostics', (note) => waiting.get(note.uri)?.(note.diagnostics));
    const registered = new Promise((resolve) =>
      connection.onRequest('client/registerCapability', ({ registrations }) => resolve(registrations)),
    );
    let shutdown;
    const shutDown = () => (shutdown ??= connection.sendRequest('shutdown'));
    connection.listen();
    const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } }, ...more };
    await connection.sendRequest('initialize', { processId: null, rootUri: uri(''), capabilities });
    await connection.sendNotification('initialized', {});
    let version = 0;
    const notify = (method, name, document, rest = {}) => {
      const textDocument = { uri: uri(name), version: ++version, ...document };
      void connection.sendNotification(`textDocument/${method}`, { textDocument, ...rest });
      return published(name);
    };
    try {
      await use({
        directory,
        uri,
        published,
        connection,
        registered,
        shutDown,
        open: (name) => notify('didOpen', name, { languageId: 'make', text: files[name] }),
        change: (name, text) => notify('didChange', name, {}, { contentChanges: [{ text }] }),
        close: (name) => notify('didClose', name, {}),
        ask: (method, name, line = 0, character = 0, context = {}) => {
          const position = { line, character };
          return connection.sendRequest(`textDocument/${method}`, {
            textDocument: { uri: uri(name) },
            position,
            range: { start: position, end: position },
            context: { diagnostics: [], includeDeclaration: false, ...context },
          });
        },
      });
    } finally {
      await shutDown();
      await connection.sendNotification('exit');
      await exited;
      connection.dispose();
    }
  });
}
