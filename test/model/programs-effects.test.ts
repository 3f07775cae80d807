import { describe, expect, it } from 'vitest';
import { makeHole } from '../../src/eval/hole.js';
import { analyse, effects } from '../support/script.js';

const [ANY, FLAGS, CC, MAKE] = ['any', 'flags', 'cc', 'make'].map((role, id) => makeHole(id + 1, role));

describe('what programs read and write', () => {
  it.each([
    ['cp a b', '<a >b'],
    ['cp a dir', '<a >dir/a'],
    ['cp -t out src/a b', '<src/a <b >out/a >out/b'],
    ['cp -r a b', '<a >b ?'],
    ['mkdir -p new && cp a new', '+new <a >new/a'],
    ['mv a.tmp ../a', '<a.tmp >/a -a.tmp'],
    ['ln -sf libx.so.1 libx.so', '>libx.so'],
    ['ln -s ../lib/x', '>x'],
    ['install -Dm 644 a out/b', '<a >out/b +out'],
    ['install -d -m755 a b', '+a +b'],
    ['touch -r a b', '>b'],
    ['rm -rf a ./b/', '-a -b'],
    ['dd if=a of=b bs=1', '<a >b'],
    ['tar czf x.tgz a b', '<a <b >x.tgz'],
    ['tar -C dir -cf x.tar a', '>x.tar ?'],
    ['tar xf x.tar', '<x.tar ?'],
    ['zip -r x a -x b', '<a >x.zip'],
    ['gzip -9 a', '<a >a.gz -a'],
    ['gzip -c a > b', '<a >b'],
    ['gunzip -k a.gz', '<a.gz >a'],
    ["sed -e 's/a/b/' in > out", '<in >out'],
    ["sed -i '' s/a/b/ in", '<in >in'],
    ["sed '/x/r more' in", '<in ?'],
    ["awk -F, '{print $1}' n=1 in", '<in'],
    ['awk -f x.awk in', '<x.awk <in ?'],
    ['grep -v -e a in 2>/dev/null >&2', '<in'],
    ['sort -k 2 -o out in', '<in >out'],
    ['head -n 3 < in | tee -a log', '<in >log'],
    ['xxd -i in out.h', '<in >out.h'],
    ['curl -fsSLo out https://example.com/x', '>out'],
    ['go build -ldflags "-s -w" -o bin/x ./cmd', '<cmd >bin/x'],
    ['bison -d -o p.cc p.y', '<p.y >p.cc >p.hh'],
    ['yacc -d p.y', '<p.y >y.tab.c >y.tab.h'],
    ['flex -o s.c s.l', '<s.l >s.c'],
    ['pandoc -s -t html a.md -o a.html', '<a.md >a.html'],
    ['python3.12 -u gen.py in', '<gen.py ?'],
    ['python3 -m pytest', '?'],
    ['./test in', '<test ?'],
    ['/bin/rm a', '-a'],
    ['docker run image cp a b', '?'],
    ['env A=1 nice -n 5 ccache gcc -c a.c -o a.o', '<a.c >a.o'],
    ['command -v cp', ''],
    ['cc a.o `pkg-config --libs x` $(sdl2-config --cflags)', '<a.o >a.out'],
    [`${CC} ${FLAGS} -c a.c -o a.o`, '<a.c >a.o'],
    [`cp ${FLAGS} a b`, '<a >b'],
    [`touch ${ANY}`, '>‹…› ?'],
    [`${ANY} cp a b`, '?'],
    ['xxd -i -name table in', '<in'],
    ['xxd -seek 4 in', '<in'],
    ['zip -q -Z store x.zip a', '<a >x.zip'],
    ['xz -k -F lzma a', '<a ?'],
    ['tar cfC x.tar dir a', '>x.tar ?'],
    ['find . -fprint list', '>list'],
    ['sudo -u me timeout 5 rm a', '-a'],
    ['sh libtool --mode=compile cc -c a.c -o a.lo', '<a.c >a.lo ?'],
    ['go test -race -run X -coverprofile=c.out ./pkg/... ./... example.com/x', '<pkg >c.out ?'],
    ['go -C sub test ./pkg', '<sub ?'],
    ['go run ./cmd/gen ./out', '<cmd/gen ?'],
    ['go run example.com/gen ./out', '?'],
    ['go tool cover -html=c.out -o c.html', '<c.out >c.html ?'],
    ['cargo +nightly build --manifest-path a/Cargo.toml', '<a/Cargo.toml ?'],
    ['pip install -U -r a.txt -e ./lib[test] flask', '<a.txt <lib ?'],
    ['.venv/bin/python -m pip install -r a.txt', '<.venv/bin/python <a.txt ?'],
    ['uv pip install -r a.txt', '<a.txt ?'],
    ['poetry run pytest -k slow tests/a.py::one', '<tests/a.py ?'],
    ['poetry -C api run pytest tests', '?'],
    ['coverage run -m pytest tests', '<tests ?'],
    ['pytest --cov src tests', '?'],
    ['pytest --pyargs app', '?'],
    ['docker buildx build -t x -f ci/Dockerfile web', '<web <ci/Dockerfile ?'],
    ['docker build https://example.com/x.git -f ci/Dockerfile', '?'],
    ['docker compose -f dev.yml logs -f web', '<dev.yml ?'],
    ['docker compose run app pytest tests', '?'],
    ['kubectl -n x apply -f a.yml,b.yml -f https://example.com/c.yml -f -', '<a.yml <b.yml ?'],
    ['kubectl logs -f pod', '?'],
    ['helm upgrade --install x ./chart -f v.yml', '<v.yml <chart ?'],
    ['terraform plan -var-file=a.tfvars -out plan', '<a.tfvars >plan ?'],
    ['terraform -chdir=infra plan -var-file=a.tfvars', '<infra ?'],
    ['git archive --prefix x/ -o x.tar HEAD', '>x.tar ?'],
    ['jq -r --arg a b --slurpfile c c.json .x in.json', '<c.json <in.json'],
    ['latexmk -pdf -outdir=out thesis', '<thesis.tex ?'],
    ['latexmk -C thesis', '?'],
    ['Rscript --vanilla plot.R', '<plot.R ?'],
    ['curl --output-dir out -o a https://example.com/x', '?'],
    ['bison -r all -o p.c p.y', '<p.y >p.c >p.output'],
    // An unknown option may take the next word, or rename a default output.
    ['xxd -novel 4 in', '?'],
    ['zip --novel x y.zip a', '?'],
    ['cp --novel=1 a b', '<a >b ?'],
    ['gzip -k --novel=1 a', '<a ?'],
    ['pandoc --novel a.md -o a.html', '>a.html ?'],
    ['cc --novel -c a.c -o a.o', '<a.c >a.o ?'],
    ['gfortran -fintrinsic-modules-path mods -c a.f -o a.o', '<a.f >a.o ?'],
  ])('%s', (text, expected) => expect(effects(text)).toBe(expected));
});

describe('where the shell makes that happen', () => {
  it.each([
    ['cd dir && touch a; touch b', '>dir/a >dir/b'],
    ['(cd dir; touch a); touch b', '>dir/a >b'],
    ['cd dir || exit 1; touch a; cd -; touch b', '>dir/a >b'],
    ['pushd dir; popd; touch a', '>a'],
    ['test -d dir && cd dir; touch a', '>‹…›/a'],
    ['cd $X; touch ../a', '>‹…›/a'],
    ['top=`pwd`; cd dir; touch $top/a', '>a'],
    ['mkdir -p $(dirname out/x/a.o)', '+out/x'],
    ['for f in a b; do cp $f.in "${f}"; done', '<a.in >a <b.in >b'],
    ['for f in *.c; do touch $f; done', '>‹…›.c'],
    ['f="a.c b.c"; rm $f; f=a.c; touch ${f%.c}.o', '-a.c -b.c >a.o'],
    ['f=a; if x; then f=b; fi; touch $f.o', '>‹…›.o ?'],
    ['{ cat a; echo; } > b', '>b <a'],
    ['f() { touch a; }; cd dir; f', '>dir/a'],
    ["sh -ec 'cd dir; touch a'; touch b", '>dir/a >b'],
    ["trap 'rm -f t' EXIT", '-t'],
    ["find dir -name '*.o' -exec rm {} +", '-dir/‹…›.o'],
    ['ls | xargs -I% touch %.x', '>‹…›.x'],
    ['touch ~/a \\\n b', '>‹…›/a >b'],
    ['if then', '?'],
  ])('%s', (text, expected) => expect(effects(text)).toBe(expected));

  it('places the words of a quoted script in the line', () => {
    const text = "sh -c 'cd x && make'";
    const { start, end } = analyse(text).commands.at(-1).words[0];
    expect(text.slice(start, end)).toBe('make');
  });

  it('stays bounded on nested loops and recursive functions', () => {
    const loop = 'for a in 1 2 3 4 5 6 7 8 9; do ';
    expect(analyse(`${loop.repeat(12)} x; ${'done; '.repeat(12)}`).commands.length).toBeLessThan(2000);
    expect(analyse('f() { f; f; }; f').commands.length).toBeLessThan(2000);
  });
});

describe('sub-makes', () => {
  const subMake = (text) => analyse(text).commands.at(-1).subMake;
  const values = (words) => words.map((word) => word.value);

  it('reads the command line', () => {
    const call = subMake(`cd a && ${MAKE} -skCb --dir=c -j 4 -f x.mk V=1 all --no-print-directory`);
    expect([call.directory, values(call.makefiles), values(call.goals)]).toEqual(['a/b/c', ['x.mk'], ['all']]);
    expect([[...call.variables], call.invalidOptions]).toEqual([[['V', '1']], []]);
  });

  it('knows the options that make lacks', () => {
    expect(values(subMake('gmake -c dir --verbose').invalidOptions)).toEqual(['-c', '--verbose']);
  });
});
