import { hrefOf, type Route, useRoute } from '@mcx/report-ui';

/** All that a link into the console can name, such as `#run=…&case=6.1.1.1.MCPTT&step=13`. */
export interface Place extends Route {
  /** The front page, if there is neither this nor a run. */
  readonly view?: 'start' | 'history' | 'live';
  readonly run?: string;
  readonly bench?: string;
}

export const linkTo = (place: Place): string => hrefOf(place);

export const goTo = (place: Place): void => location.assign(linkTo(place));

export const usePlace = (): Place => useRoute() as Place;
