// A page that shows a running case. The test feeds it updates through `window.update`.
import { CaseDetail, type Selection } from '@mcx/report-ui';
import { applyUpdates, emptyCaseView, type ViewUpdate } from '@mcx/report-view';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.getElementById('root')!);
let view = emptyCaseView;
let selection: Selection = {};

function draw() {
  const onSelect = (chosen: Selection) => {
    selection = chosen;
    draw();
  };
  flushSync(() =>
    root.render(<CaseDetail live view={view} selection={selection} hrefOf={() => '#'} onSelect={onSelect} />),
  );
}

Object.assign(window, {
  update(updates: ViewUpdate[]) {
    view = applyUpdates(view, updates);
    draw();
  },
});
