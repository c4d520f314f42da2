import { type ArrowView, duration, markFields, severityOf } from '@mcx/report-view';
import { type ReactElement, useMemo, useState } from 'react';
import { useReveal } from '../common/reveal';
import { FieldTree } from './field-tree';
import { laneTitle } from './lanes';
import { indentXml, MessageText } from './message-text';

type Form = 'Decoded' | 'XML' | 'Raw';

export function MessagePanel({ arrow }: { readonly arrow?: ArrowView }): ReactElement {
  const [wanted, setWanted] = useState<Form>('Decoded');
  const { message, findings = [] } = arrow ?? {};
  const forms: Form[] = [
    'Decoded',
    ...(message?.xml ? ['XML' as const] : []),
    ...(message?.raw ? ['Raw' as const] : []),
  ];
  const form = forms.includes(wanted) ? wanted : 'Decoded';
  const fields = useMemo(() => markFields(arrow?.message?.fields ?? [], arrow?.findings ?? []), [arrow]);
  const firstMark = severityOf(findings) === 'error' ? '.mismatch[data-tone=fail]' : '.mismatch';
  const pane = useReveal<HTMLDivElement>(firstMark, `${arrow?.id} ${form}`);
  if (!arrow) {
    return (
      <section className="message card screen-only" aria-label="Message">
        <p className="message-empty muted">Choose an arrow to see its message.</p>
      </section>
    );
  }

  const { id, label, protocol, from, to, route, frame, responseMs, count } = arrow;
  const facts = [
    from !== to && `${laneTitle(from)} → ${laneTitle(to)}`,
    protocol !== 'User' && protocol,
    frame && `frame ${frame}`,
    responseMs !== undefined && `UE response ${duration(responseMs)}`,
    count && `${count} packets`,
  ];
  return (
    <section className="message card" aria-label="Message">
      <header>
        <h3 className="isolated">{label}</h3>
        <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
        {route && <p className="muted">{route}</p>}
        {forms.length > 1 && (
          <div className="message-forms screen-only">
            {forms.map((each) => (
              <button key={each} aria-pressed={each === form} onClick={() => setWanted(each)}>
                {each}
              </button>
            ))}
          </div>
        )}
      </header>
      <div className="message-body mono" key={`${id} ${form}`} ref={pane} tabIndex={0}>
        {form === 'Decoded' && <FieldTree fields={fields} />}
        {form === 'XML' &&
          message?.xml?.map(({ title, text }, index) => (
            <div key={index}>
              <h4>{title}</h4>
              <MessageText text={indentXml(text)} findings={findings} />
            </div>
          ))}
        {form === 'Raw' && (
          <>
            {message?.rawNote && <p className="message-note muted">{message.rawNote}</p>}
            <MessageText text={message?.raw ?? ''} findings={findings} />
          </>
        )}
      </div>
    </section>
  );
}
