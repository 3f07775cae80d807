import { describe, expect, it } from 'vitest';
import { Graph } from '../../src/graph/graph.js';
import { dependenciesOf, walk } from '../../src/graph/walk.js';
import { evaluated, planOf } from '../eval/evaluated.js';

const graphOf = (project) => new Graph(evaluated(project));
const names = (targets) => [...targets].map(({ name }) => name);

describe('the graph', () => {
  it('lists each target after its prerequisites', () => {
    const graph = graphOf({ Makefile: 'all: a.o | d\na.o: a.h', 'a.y': '' });
    expect(names(walk(graph, [graph.defaultGoal!]).targets)).toEqual(['a.y', 'a.c', 'a.h', 'a.o', 'd', 'all']);
    expect(names(dependenciesOf(graph.resolve('all'), (edge) => !edge.isOrderOnly))).toEqual([
      'a.o',
      'a.c',
      'a.h',
      'a.y',
    ]);
    expect(graph.resolve('a.c')).toMatchObject({
      isIntermediate: true,
      actions: [{ stem: 'a', rule: { isBuiltIn: true } }],
    });
  });

  it('finds cycles', () => {
    const graph = graphOf('a: b\nb: c\nc: b');
    expect(walk(graph, [graph.defaultGoal!]).cycles.map(({ path }) => names(path()))).toEqual([['b', 'c']]);
  });

  it('knows where a file is, and when that is unknown', () => {
    const graph = graphOf({ Makefile: 'VPATH = src', 'src/a.c': '' });
    const places = ['a.c', 'src', 'b.c', '../c.c', '-lm'].map((name) => graph.resolve(name));
    expect(places.map(({ path, kind }) => `${path} ${kind}`)).toEqual([
      'src/a.c file',
      'src directory',
      'b.c absent',
      '../c.c undefined',
      '-lm undefined',
    ]);
  });

  it('finds a name however its folder is spelled', () => {
    const { locator } = graphOf({ Makefile: '$(shell mkdir -p made)', 'src/a.c': '', 'src/.b': '' });
    const { locator: plain } = graphOf({ Makefile: '', 'src/a.c': '', 'src/.b': '' });
    const kinds = {
      'src//a.c': 'file',
      'x/../src/a.c': 'file',
      'src/.b': 'file',
      'src/': 'directory',
      'src/..': 'directory',
      'none/a.c': 'absent',
      'src/a.c/x': 'absent',
      '/usr/a.c': undefined,
    };
    for (const [name, kind] of Object.entries(kinds))
      expect([locator.kindOf(name), plain.kindOf(name)], name).toEqual([kind, kind]);
    expect([locator.kindOf('made'), plain.kindOf('made')]).toEqual(['directory', 'absent']);
  });

  it('does not let a question about one name change the rule for another', () => {
    const graph = graphOf('all:');
    graph.resolve('a.c');
    expect(graph.resolve('a.o').actions).toEqual([]);
  });

  it('takes an included file for one that ought to exist', () => {
    const graph = graphOf({ Makefile: '%.o: %.c %.d ; mine\n-include a.d', 'a.c': '' });
    expect(names(graph.resolve('a.o').prerequisites.map(({ to }) => to))).toEqual(['a.c', 'a.d']);
  });

  it('expands deferred prerequisites once', () => {
    const makefile = '.SECONDEXPANSION:\na.k: $$(info once)\n%.k: $$*.x ; echo $^\na.x: ;';
    expect(planOf(makefile).lines).toEqual(['once', 'echo a.x']);
  });

  it('follows a chain of 20,000 prerequisites', () => {
    const links = Array.from({ length: 20_000 }, (_, index) => `t${index}: t${index + 1} ; x $V\n`);
    const makefile = `t0: V = 1\n${links.join('')}t20000: ;`;
    const graph = graphOf(makefile);
    expect(walk(graph, [graph.defaultGoal!]).targets).toHaveLength(20_001);
    expect(planOf(makefile).lines).toEqual(links.map(() => 'x 1'));
  });
});
