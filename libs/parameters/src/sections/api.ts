import { z } from 'zod';
import { port } from '../value-types';

export const apiSection = z.strictObject({
  port: port().default(50051).describe('The gRPC port of `mcx serve`'),
});
