// `vitest -u` rewrites these files from the schema.
import { expect, it } from 'vitest';
import { choicesOf, configSchemaText, configShape, parametersShape, type Shape } from './shape';

const code = (value: unknown) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;

function row(name: string, shape: Shape) {
  const choices = choicesOf(shape.items ?? shape);
  const fallback = shape.random ? 'random' : shape.default === undefined ? '' : code(shape.default);
  const notes = [
    shape.description,
    choices.length > 1 && `Values: ${choices.map(code).join(', ')}`,
    shape.writeOnly && 'Secret',
    shape.unused && `**Unused:** ${shape.unused}`,
  ];
  return `| ${code(name)} | ${fallback} | ${notes.filter(Boolean).join('. ')} |`;
}

const rows = (shape: Shape, prefix = ''): string[] =>
  Object.entries(shape.properties ?? {}).flatMap(([key, child]) => {
    if (key === 'parameters') return [];
    return child.properties ? rows(child, `${prefix}${key}.`) : row(prefix + key, child);
  });

const table = (title: string, lines: string[]) =>
  `## ${title}\n\n| Name | Default | Meaning |\n| --- | --- | --- |\n${lines.join('\n')}\n`;

it('keeps the list of settings current', async () => {
  const parameters = (prefix: string) =>
    rows(parametersShape()).filter((line) => line.startsWith(`| \`${prefix}`));
  const page = [
    '# All settings\n',
    'Generated from the schema. [Parameters](parameters.md) explains the files that hold them.\n',
    table('Keys of mcx.yaml', rows(configShape())),
    table('PICS', parameters('pc_')),
    table('PIXIT', parameters('px_')),
  ];
  await expect(page.join('\n')).toMatchFileSnapshot('../../../docs/settings.md');
});

it('keeps the JSON Schema current', async () => {
  await expect(configSchemaText()).toMatchFileSnapshot('../../../docs/mcx.schema.json');
});
