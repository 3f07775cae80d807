# One process sees all the files, so a makefile that several of them share is reported, and fixed, once.
- id: mklint
  name: mklint
  description: Finds mistakes in GNU Makefiles
  entry: mklint --force-exclude
  language: node
  files: &makefiles '(^|/)(GNUmakefile|makefile|Kbuild|Makefile(\.[^/]+)?|[^/]+\.(mk|mak|make|Makefile))$'
  types: [text]
  require_serial: true
- id: mklint-fix
  name: mklint --fix
  description: Finds mistakes in GNU Makefiles, and applies the safe fixes
  entry: mklint --force-exclude --fix
  language: node
  files: *makefiles
  types: [text]
  require_serial: true
