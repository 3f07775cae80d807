import type { Command } from 'commander';
import { showHoles } from '../../eval/hole.js';
import { suggestedTargets, why } from '../../inspect/why.js';
import { InputError } from '../../project/input-error.js';
import { onlyWord, printAnswer, subjectOf } from '../answer.js';
import { addMakeOptions, makeSetting, type MakeOptions } from './make-options.js';

export function define(command: Command): void {
  addMakeOptions(command)
    .usage('[options] TARGET [NAME=value]...')
    .argument('[operands...]')
    .action((operands: string[], options: MakeOptions) => {
      const setting = makeSetting(options, operands);
      if (setting.words.length === 0) {
        const [first = 'all', ...others] = suggestedTargets(subjectOf(setting)).map((name) => showHoles(name));
        const more = others.length > 0 ? `; other targets: ${others.join(', ')}` : '';
        throw new InputError(
          `give a target, as in \`mklint why ${first}\`, to see how it is made and whether make would run it now${more}`,
        );
      }
      printAnswer(why(subjectOf(setting), onlyWord(setting.words, 'target')));
    });
}
