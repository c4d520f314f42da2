import { elementsOf, serializeXml, type XmlElement } from '@mcx/xml-security';
import { conformanceCaveat } from './conformance';
import { findingLines } from './finding-lines';
import { printable } from './printable';
import { type CaseResult, countVerdicts, departuresOf, type Results } from './results';

const element = elementsOf('');

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function problem({ verdict, failure, reason, attempts }: CaseResult): XmlElement | undefined {
  if (verdict === 'pass') return undefined;
  if (verdict === 'not-applicable') return element('skipped', [], { message: printable(reason ?? '') });
  const details = departuresOf(failure?.findings ?? []).flatMap(({ heading, findings }) => [
    heading,
    ...findingLines(findings),
  ]);
  const message = `${attempts?.unstable ? 'unstable: ' : ''}${details[0] ?? printable(reason ?? verdict)}`;
  return element(verdict === 'fail' ? 'failure' : 'error', details.join('\n'), { type: verdict, message });
}

/** A CI system shows little but a test's name, so that carries the mark. */
function testCase(result: CaseResult, mark: string): XmlElement {
  const { id, title, basis, durationMs, warnings } = result;
  const output = warnings.length > 0 ? findingLines(warnings).join('\n') : undefined;
  return element(
    'testcase',
    [
      element('properties', [element('property', [], { name: 'basis', value: basis })]),
      problem(result),
      element.optional('system-out', output),
    ],
    { classname: id, name: `${id} ${printable(title)}${mark}`, time: seconds(durationMs) },
  );
}

/** An inconclusive case counts as an error there, as JUnit has no word for it. */
export function junitOf(results: Results): Buffer {
  const { cases, startedAt, toolVersion, profile, waitScale, conformance } = results;
  const caveat = conformanceCaveat(results);
  const mark = caveat ? ' [not a conformance run]' : '';
  const counts = countVerdicts(cases);
  const totals = {
    tests: cases.length,
    failures: counts.fail,
    errors: counts.error + counts.inconclusive,
    skipped: counts['not-applicable'],
    time: seconds(cases.reduce((sum, { durationMs }) => sum + durationMs, 0)),
  };
  const properties = Object.entries({
    toolVersion,
    profile,
    waitScale,
    conformance,
    ...(caveat && { caveat }),
  }).map(([name, value]) => element('property', [], { name, value }));
  const suite = element(
    'testsuite',
    [element('properties', properties), ...cases.map((result) => testCase(result, mark))],
    {
      name: `mcx-testbed${mark}`,
      timestamp: startedAt,
      ...totals,
    },
  );
  return Buffer.from(serializeXml(element('testsuites', [suite], totals)));
}
