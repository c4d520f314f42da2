import { basename } from 'node:path';
import type { Config } from '@mcx/parameters';
import {
  type CaptureReport,
  conformanceCaveat,
  publicSettings,
  type ResultsFolder,
  settingsOf,
} from '@mcx/report';
import { toolVersion } from '../version';
import type { Note } from './notes';
import type { Summary } from './report';

const SHOWN_NOTES = 8;

export interface Checked {
  readonly name: string;
  readonly config: Config;
  readonly summary: Summary;
  readonly notes: readonly Note[];
}

/** The notes say what could not be judged, so they stand above everything else. */
export async function writeCheckPage(
  folder: ResultsFolder,
  collected: CaptureReport,
  { name, config, summary, notes }: Checked,
): Promise<void> {
  const clients = collected.finish();
  const remarks = notes.slice(0, SHOWN_NOTES).map(({ text }) => text);
  const caveats = [
    conformanceCaveat({ waivers: config.waive, keepGoing: false }),
    summary.messages === 0 && 'No message from a client was found.',
    collected.incomplete &&
      `Not every client is shown. The whole file has ${summary.errors} errors and ${summary.warnings} warnings; mcx check prints them all.`,
    remarks.length > 0 && `Notes: ${remarks.join('; ')}${notes.length > SHOWN_NOTES ? '; …' : '.'}`,
  ];
  const facts = {
    File: basename(name),
    'Tool version': toolVersion,
    Profile: config.profile,
    Waivers: config.waive.join(', ') || 'none',
    'Client messages': String(summary.messages),
    Errors: String(summary.errors),
    Warnings: String(summary.warnings),
  };
  // Identities that are not configured are not judged, so their defaults would mislead.
  const given = Object.entries(publicSettings(config)).filter(([key]) =>
    config.given.some((each) => each === key),
  );
  await folder.writePage(
    {
      subject: 'capture',
      title: `Check of ${basename(name)}`,
      conformance: config.waive.length === 0,
      caveats: caveats.filter((caveat) => typeof caveat === 'string'),
      facts: settingsOf(facts),
      settings: settingsOf(Object.fromEntries(given)),
      cases: clients.map((client) => client.summary),
    },
    clients.map(({ view }) => view),
  );
}
