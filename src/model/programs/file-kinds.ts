import { baseName, extensionOf } from '../../files/paths.js';

const EXTENSIONS = {
  c: '.c .i .m',
  'c++': '.cc .cpp .cxx .c++ .cp .C .CPP .ii .mm .M',
  'c++-module': '.cppm .ixx .cxxm .ccm .mpp',
  cuda: '.cu .hip',
  assembly: '.s .S .sx .asm .ASM .nasm',
  fortran: '.f .for .ftn .fpp .f77 .f90 .f95 .f03 .f08 .F .FOR .FPP .F77 .F90 .F95 .F03 .F08',
  ada: '.adb .ads',
  header: '.h .hh .hpp .hxx .h++ .hp .H .HPP .cuh .tcc .tpp .ipp .inl',
  'precompiled-header': '.gch .pch',
  object: '.o .obj .lo',
  archive: '.a .lib .la',
  'shared-library': '.so .dylib .dll',
  depfile: '.d .dep .deps .depend',
  'linker-script': '.ld .lds',
} as const;

export type FileKind = keyof typeof EXTENSIONS | 'other';

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((name) => [name, kind as FileKind])),
);

/** What a compiler driver takes the file for, by its name alone. */
export function fileKind(path: string): FileKind {
  return KINDS.get(extensionOf(path)) ?? (/\.so\.[\d.]{1,20}$/.test(baseName(path)) ? 'shared-library' : 'other');
}

/** A translation unit whose only ties to other files are its `#include` lines. */
export function isCFamily(kind: FileKind): boolean {
  return kind === 'c' || kind === 'c++' || kind === 'cuda' || kind === 'assembly';
}

export function isSource(kind: FileKind): boolean {
  return isCFamily(kind) || kind === 'c++-module' || kind === 'fortran' || kind === 'ada';
}

export function isCode(kind: FileKind): boolean {
  return isSource(kind) || kind === 'header';
}

export function isLinkable(kind: FileKind): boolean {
  return kind === 'object' || kind === 'archive' || kind === 'shared-library';
}
