const SOURCES = import.meta.glob<string>('../../oscillators/simd/*.as.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The source of `vector`, the one method that is not a text in the language. */
export const VECTOR_SOURCE = Object.entries(SOURCES)
  .map(([path, source]) => `// ${path.replace(/.*\//, '')}\n${source}`)
  .join('\n');
