import { z } from 'zod';

const verdict = z.enum(['pass', 'fail', 'inconclusive', 'error', 'not-applicable']);
const texts = z.array(z.string());

/** These become paths, and the results may have come from anywhere. */
const caseId = z.string().regex(/^\w[\w.@-]*$/, 'is not a case id');
const caseFile = z.string().regex(/^\w[\w.@-]*\/\w[\w.-]*$/, "is not a file in a case's folder");

const findings = z.array(
  z.object({
    severity: z.enum(['error', 'warning']),
    ...Object.fromEntries(
      ['path', 'expected', 'received', 'clause', 'step', 'message'].map((name) => [name, z.string()]),
    ),
    quirk: z.string().optional(),
    frame: z.number().optional(),
  }),
);

const steps = z.array(z.object({ label: z.string(), responseMs: z.number().optional() }));

/** What a report relies on in a results.json. Anything more is let through. */
export const resultsSchema = z.object({
  toolVersion: z.string(),
  startedAt: z.string(),
  profile: z.string(),
  quirks: z.record(z.string(), z.boolean()),
  conformance: z.boolean(),
  waivers: texts,
  frontEnd: z.object({ name: z.string(), unobserved: texts }).optional(),
  ue: z.object({ control: z.string(), faults: texts, variations: texts }),
  settings: z.record(z.string(), z.string()).optional(),
  jaegerUrl: z.string().optional(),
  cases: z.array(
    z.object({
      id: caseId,
      title: z.string(),
      basis: z.enum(['approved', 'specified', 'derived']),
      verdict,
      reason: z.string().optional(),
      durationMs: z.number(),
      traceId: z.string(),
      preamble: steps,
      steps,
      postamble: steps,
      failure: z.object({ step: z.string(), findings }).optional(),
      warnings: findings,
      capture: caseFile.optional(),
      view: caseFile.optional(),
      attempts: z.object({ verdicts: z.array(verdict) }).optional(),
    }),
  ),
});
