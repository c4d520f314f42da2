import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../../support/prerequisites';

const MESSAGES = join(repositoryRoot, 'libs/suite/src/messages');

const EXPORTED_TEMPLATE =
  /^export (?:const|function) (\w+)(?: =)? ?\((?:(?!^export |=> \(|\) [{])[^])*?\): Template\b/gm;

/** The exported functions that make a template, like `sip/invite.ts callInvite`. */
export const exportedTemplates = readdirSync(MESSAGES, { recursive: true, encoding: 'utf8' })
  .filter((file) => /(?<!\.test)\.ts$/.test(file))
  .flatMap((file) =>
    [...readFileSync(join(MESSAGES, file), 'utf8').matchAll(EXPORTED_TEMPLATE)].map(
      ([, name]) => `${file} ${name}`,
    ),
  );

/** Those of them that are running now, innermost first. */
export function templatesOnStack(): string[] {
  const frames = (new Error().stack ?? '').matchAll(
    /(\w+) (?:\[as \w+\] )?\(.*\/suite\/src\/messages\/(.+?):\d/g,
  );
  return [...frames]
    .map(([, name, file]) => `${file} ${name}`)
    .filter((each) => exportedTemplates.includes(each));
}
