import { caseElement, type CaseView } from '@mcx/report-view';
import { useEffect, useState } from 'react';

async function unpack(base64: string): Promise<CaseView> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return (await new Response(json).json()) as CaseView;
}

/** Neither is set while the case is being unpacked. */
export function useStoredCase(index: number): { view?: CaseView; problem?: string } {
  const [state, setState] = useState<{ index?: number; view?: CaseView; problem?: string }>({});
  useEffect(() => {
    const packed = document.getElementById(caseElement(index))?.textContent;
    if (!packed) return setState({ index, problem: 'No steps or messages were recorded for this case.' });
    unpack(packed).then(
      (view) => setState({ index, view }),
      () => setState({ index, problem: 'The messages of this case cannot be read: the file is damaged.' }),
    );
  }, [index]);
  return state.index === index ? state : {};
}
