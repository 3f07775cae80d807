import { appendCommand } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

const REASONS = {
  folder: "a folder's time changes only when an entry is added to it or removed",
  stamp: 'nothing in the recipe creates it',
  'kept-file': 'it is written only when it is first set up',
};

export default {
  id: 'untouched-target',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe may not update the timestamp of its folder or stamp file, so it always reruns',
  explanation: `make reruns a rule while a prerequisite is newer than the target. \`npm install\` or \`pip install\`
need not change the timestamp of \`node_modules\` or \`venv\`, so once \`package.json\` has been edited the install
runs on every build. The same happens with a stamp file, an empty file that marks a step as done, if the recipe never
creates it.

End the recipe with \`touch $@\`. The rule is silent when the recipe touches the target or recreates it, as \`npm ci\`
does.`,
  example: {
    wrong: 'node_modules: package.json\n\tnpm install\n',
    right: 'node_modules: package.json\n\tnpm install\n\ttouch $@\n',
    files: { 'package.json': '{}\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const job of model.jobs) {
      const untouched = model.order.untouchedBy(job);
      if (!untouched) continue;
      const { kind, touch, isIdle } = untouched.value;
      const fix = touch || isIdle ? undefined : appendCommand(job, 'touch $@');
      report({
        at: job.span,
        restsOn: [untouched],
        harm: isIdle ? 'none-that-matters' : undefined,
        message: `the recipe may leave \`${job.target.name}\` older than its prerequisites, and then runs every time: ${REASONS[kind]}`,
        help: touch ? 'write `touch $@`, without `-c`' : 'end the recipe with `touch $@`',
        // A task that runs every time today may have inputs that it does not list.
        fix: fix && { ...fix, isUnsafe: model.roles.purposeOf(job.target.name) !== undefined },
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
