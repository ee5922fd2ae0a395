/** The page's views, as a link names them. */
export const VIEW_IDS = ['tone', 'keys', 'dial', 'compare', 'long-run', 'blind', 'own', 'measure'] as const;
export type ViewId = (typeof VIEW_IDS)[number];
