import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'e2e/**', 'released/**', 'src/testing/**'];

/** Each layer, and the layers that it may import. */
const LAYERS = {
  oscillators: [],
  engine: ['oscillators'],
  analysis: ['engine', 'oscillators'],
  formats: ['engine', 'oscillators'],
  host: ['analysis', 'formats', 'engine', 'oscillators'],
  ui: ['host', 'analysis', 'formats', 'engine', 'oscillators'],
  worklets: ['engine'],
};
const PURE_LAYERS = ['oscillators', 'engine', 'analysis', 'formats'];
const BROWSER_ONLY = Object.keys(globals.browser).filter((name) => !(name in globals['shared-node-browser']));
const MISSING_IN_WORKLETS = ['TextDecoder', 'TextEncoder', 'atob', 'fetch', 'performance', 'setTimeout'];

function layerRules(layer) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = [
    // These two queries import a bundle’s text or address, and none of its code.
    {
      regex: `(^|/)(${barred.join('|')})/(?!.*\\?(script|worker&url)$)`,
      message: `${layer} imports only downwards.`,
    },
    { regex: '(^|/)testing/', message: 'Test helpers are for tests.' },
  ];
  if (layer !== 'ui') patterns.push({ regex: '^lit($|/)', message: 'Lit belongs in ui.' });
  if (layer !== 'host') patterns.push({ regex: '^tone($|/)', message: 'Tone.js belongs in host.' });
  const runsInWorklet = ['oscillators', 'engine', 'worklets'].includes(layer);
  return {
    files: [layer === 'worklets' ? 'worklets/**' : `src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(PURE_LAYERS.includes(layer) ? BROWSER_ONLY : []),
        ...(runsInWorklet ? MISSING_IN_WORKLETS : []),
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'lib', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.ts'],
    ignores: [...TESTS, '**/*.as.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  { files: ['src/ui/**'], ...lit.configs['flat/recommended'] },
  Object.keys(LAYERS).map(layerRules),
);
