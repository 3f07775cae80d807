import type { Build } from '../build.js';

/** Whether this pass was made for a system, because a condition asks for it. */
export function assumesSystem({ database: { invocation } }: Build, system: RegExp): boolean {
  const settings = [invocation.environment, invocation.variables, invocation.presumptions];
  return settings.some((table) => [...(table ?? [])].some(([name, value]) => system.test(`${name}=${value}`)));
}
