// The files that show what an absent file of settings would say.
import { baseName, directoryOf, withoutExtension } from './paths.js';
import type { ProjectFiles } from './project-files.js';

/** The texts of the files beside the absolute path that are named after it, such as `config.mk.in` and `config.example.mk`. */
export function samplesOf(files: ProjectFiles, path: string): string[] {
  const [folder, base] = [directoryOf(path), baseName(path)];
  const isSample = (other: string): boolean =>
    other.startsWith(base) || (other.startsWith(`${withoutExtension(base)}.`) && other.length > base.length + 2);
  return [...(files.list(folder) ?? [])].flatMap(([other, kind]) =>
    kind === 'file' && isSample(other) ? (files.text(`${folder}/${other}`) ?? []) : [],
  );
}

/** It has settings, and no line that brings in more: an include, an `$(eval)`, or a placeholder for lines or names. */
export const showsEverySetting = (sample: string): boolean =>
  sample.includes('=') && !/^[ \t]*(?:[-s]?include\s|[\w.-]*[@$%{])/m.test(sample);

/** No line of it starts a rule. */
export const showsNoRule = (sample: string): boolean => !/^[^#=\n]*:(?!:*=)/m.test(sample);
