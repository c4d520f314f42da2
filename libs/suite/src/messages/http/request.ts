import {
  absent,
  equals,
  equalsIgnoringCase,
  expect,
  optional,
  present,
  type Rule,
  type Shape,
  type Template,
} from '@mcx/engine';

const cacheControl: Shape = { 'Cache-Control': optional(equalsIgnoringCase('no-cache')) };

export const anonymous: Shape = { Authorization: absent() };

export const bearer: Shape = {
  Authorization: equalsIgnoringCase('Bearer', 'TS 33.180 5.1.3'),
  'access token': optional(equals('valid', 'TS 33.180 5.1.3')),
};

export const get = (target: Rule, more: Shape): Template =>
  expect('TS 37.579-1 table 5.5.4.2-1', {
    method: equals('GET'),
    target,
    ...cacheControl,
    'Content-Type': absent(),
    body: absent(),
    ...more,
  });

export const post = (target: Shape[string], more: Shape): Template =>
  expect('TS 37.579-1 table 5.5.4.3-1', {
    method: equals('POST'),
    target,
    ...cacheControl,
    body: present(),
    ...more,
  });
