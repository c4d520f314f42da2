export const faultCatalogue: Record<string, { case: string; step: string; path: string }> = {};
