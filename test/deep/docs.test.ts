import { quirks } from '@mcx/parameters';
import { allCases } from '@mcx/suite';
import { describe, it } from 'vitest';
import { expectTableInDocs } from './support/docs';
import { narrowed } from './support/selection';

const code = (text: string) => `\`${text}\``;

describe.skipIf(narrowed)('the docs', () => {
  it('list every case', () =>
    expectTableInDocs(
      'cases.md',
      'cases',
      ['Case', 'Title', 'Basis', 'Also needs'],
      // The first PICS is that of the case's service.
      allCases.map(({ id, title, basis, requires }) => [
        id,
        title,
        basis,
        requires.slice(1).map(code).join(', '),
      ]),
    ));

  it.for(['demand', 'encoding'])('list every %s in which the profiles differ', (kind) =>
    expectTableInDocs(
      'profiles.md',
      `${kind}s`,
      ['Quirk', code('approved'), code('core')],
      Object.entries(quirks)
        .filter(([, quirk]) => quirk.kind === kind)
        .map(([name, { approved, core }]) => [code(name), approved, core]),
    ),
  );
});
