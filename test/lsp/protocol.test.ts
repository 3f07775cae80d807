import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, withServer } from './client.js';

const NEEDS = { Makefile: 'out: src/in\n\tcp $< $@\n', 'src/other': '' };
const SPACES = '.PHONY: all\nall:\n    echo hi\n';
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test('registers for watched files, and drops a finding once the file is made', () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const use = async ({ open, published, directory, connection, uri, registered }) => {
    expect(await registered).toMatchObject([
      { method: 'workspace/didChangeWatchedFiles', registerOptions: { watchers: [{ globPattern: '**/*' }] } },
    ]);
    expect(codes(await open('Makefile'))).toContain('no-rule-to-make');
    writeFileSync(`${directory}/src/in`, '');
    void connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uri('src/in'), type: 1 }] });
    expect(await published('Makefile')).toEqual([]);
  };
  return withServer(NEEDS, use, { capabilities });
});

test('sees the file come when the client reports nothing', () =>
  withServer(NEEDS, async ({ open, published, directory, ask }) => {
    expect(codes(await open('Makefile'))).toContain('no-rule-to-make');
    await ask('hover', 'Makefile');
    writeFileSync(`${directory}/src/in`, '');
    expect(await published('Makefile')).toEqual([]);
  }));

test('says in the log, not in the text, that a lone makefile is taken for pasted', () =>
  withServer({ Makefile: 'a.o: a.c\n\tcc -c $< -o $@\n' }, async ({ open, connection }) => {
    const logged = new Promise((resolve) => connection.onNotification('window/logMessage', resolve));
    expect(await open('Makefile')).toEqual([]);
    expect((await logged).message).toContain('presumed to exist');
  }));

test('honours `context.only`', () =>
  withServer({ Makefile: SPACES }, async ({ open, ask }) => {
    await open('Makefile');
    expect(await ask('codeAction', 'Makefile', 2, 0, { only: ['source.organizeImports'] })).toEqual([]);
    expect(await ask('codeAction', 'Makefile', 2, 0, { only: ['refactor', 'quickfix'] })).toHaveLength(3);
  }));

test('hands URIs back as the client spells them', () => {
  const files = { Makefile: `include vars.mk\nB = $(A)\n${SPACES}`, 'vars.mk': 'A = 1\n' };
  const spell = (uri) => uri.replace('mklint-', 'mklint%2d').replace('Makefile', '%4Dakefile');
  const use = async ({ open, ask, uri }) => {
    await open('Makefile');
    expect(Object.keys((await ask('codeAction', 'Makefile', 4))[0].edit.changes)).toEqual([uri('Makefile')]);
    expect(await ask('definition', 'Makefile', 1, 6)).toMatchObject([{ uri: uri('vars.mk') }]);
    expect(await ask('references', 'Makefile', 1, 6)).toMatchObject([{ uri: uri('Makefile') }]);
  };
  return withServer(files, use, { spell });
});

test('refuses requests after `shutdown`', () =>
  withServer({ Makefile: SPACES }, async ({ open, ask, shutDown }) => {
    await open('Makefile');
    await expect(ask('rename', 'Makefile')).rejects.toMatchObject({ code: -32601 });
    await shutDown();
    for (const method of ['hover', 'codeAction', 'rename'])
      await expect(ask(method, 'Makefile')).rejects.toMatchObject({ code: -32600 });
  }));

test('ends with the process that `--clientProcessId` names', async () => {
  const editor = spawn(process.execPath, ['-e', '']);
  await once(editor, 'exit');
  const server = spawn(process.execPath, [BIN, 'lsp', '--stdio', `--clientProcessId=${editor.pid}`]);
  expect(await once(server, 'exit')).toEqual([1, null]);
});
