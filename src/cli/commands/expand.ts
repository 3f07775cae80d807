import type { Command } from 'commander';
import { expand, type ExpandOptions } from '../../inspect/expand.js';
import { InputError } from '../../project/input-error.js';
import { onlyWord, printAnswer, subjectOf } from '../answer.js';
import { addMakeOptions, makeSetting, type MakeOptions } from './make-options.js';

export function define(command: Command): void {
  addMakeOptions(command)
    .usage('[options] TEXT [NAME=value]...')
    .argument('[operands...]')
    .option('--target <target>', "expand it as in this target's recipe")
    .option('--trace', 'show each step, and where each variable was set')
    .action((operands: string[], options: MakeOptions & ExpandOptions) => {
      if (operands.length === 0)
        throw new InputError("give some text in single quotes, as in `mklint expand '$(CFLAGS)'`");
      // When every operand looks like NAME=value, the first is the text.
      const text = operands.find((operand) => !/^[^\s=:$]+:{0,2}=/.test(operand)) ?? operands[0] ?? '';
      const setting = makeSetting(options, operands.toSpliced(operands.indexOf(text), 1));
      const only = onlyWord([text, ...setting.words], "text, in single quotes: '$(CFLAGS)'");
      printAnswer(expand(subjectOf(setting), only, options));
    });
}
