import type { Plugin } from 'vite';
import { analyse } from '../src/compiler/compile.ts';
import { describeProgram } from '../src/compiler/describe/describe.ts';
import { writeJavaScript } from '../src/compiler/javascript.ts';
import { parse } from '../src/compiler/parse/parse.ts';
import { layOut, type Plan } from '../src/compiler/passes/lay-out.ts';
import { writeBank } from '../src/compiler/wasm/bank.ts';
import { ModuleWriter } from '../src/compiler/wasm/module.ts';
import { ARITHMETIC_KINDS } from '../src/compiler/workspace.ts';
import { SOURCES } from '../src/oscillators/methods/index.ts';

const WITH_TEXTS = SOURCES.flatMap(({ id, program, retune }) => (program ? [{ id, program, retune }] : []));

function plansOf({ program, retune }: (typeof WITH_TEXTS)[number]): [string, Plan][] {
  const syntax = parse(program);
  return ARITHMETIC_KINDS.map((kind) => [
    kind,
    layOut(analyse(syntax, kind, { readPhase: retune?.readPhase }), retune?.keeps),
  ]);
}

/** The default export of each module, as JavaScript. Each is a module of its own, so that a bundle takes only what it uses. */
const MODULES: Record<string, () => string> = {
  traits: () =>
    JSON.stringify(
      SOURCES.map(({ id, family, maxOmega, retune }) => {
        const flags = retune && {
          levelsItself: retune.levelsItself,
          capsLevelInFixedPoint: retune.capsLevelInFixedPoint,
        };
        return { id, family, maxOmega, retune: retune?.needsNoCorrection ? undefined : flags };
      }),
    ),

  catalogue: () =>
    JSON.stringify(
      SOURCES.map(
        ({ id, name, family, maxOmega, about, program = '', description = describeProgram(program) }) => {
          return { id, name, family, maxOmega, about: { ...about, ...description } };
        },
      ),
    ),

  routines() {
    // Many routines and layouts are the same in several methods or arithmetics, and each is written once.
    const names = new Map<string, string>();
    const shared = (text: string): string =>
      names.get(text) ?? (names.set(text, `s${names.size}`).get(text) as string);
    const methods = WITH_TEXTS.map((method) => {
      const kinds = plansOf(method).map(([kind, plan]) => {
        const routines = Object.entries(plan.routines).map(
          ([name, routine]) => `${name}: ${shared(writeJavaScript(plan, routine))}`,
        );
        return `${kind}: { layout: ${shared(JSON.stringify(plan.layout))}, ${routines.join(', ')} }`;
      });
      return `'${method.id}': { ${kinds.join(', ')} }`;
    });
    const definitions = [...names].map(([text, name]) => `const ${name} = ${text};`);
    return `(cells, halves) => {\n${definitions.join('\n')}\nreturn { ${methods.join(',\n')} };\n}`;
  },

  kernels() {
    const module = new ModuleWriter();
    for (const method of WITH_TEXTS)
      for (const [kind, plan] of plansOf(method)) writeBank(module, `${method.id}.${kind}`, plan);
    return JSON.stringify(Buffer.from(module.bytes()).toString('latin1'));
  },
};

const written = new Map<string, string>();

/** Compiles the built-in methods for `import x from './methods/index.ts?routines'` and its like, so that they need no compiler at run time. */
export function compiledMethods(): Plugin {
  return {
    name: 'compiled-methods',
    enforce: 'pre',
    load(id) {
      const name = /\/methods\/index\.ts\?(\w+)$/.exec(id)?.[1];
      if (!name || !Object.hasOwn(MODULES, name)) return null;
      if (!written.has(name)) written.set(name, `export default ${MODULES[name]()};`);
      return written.get(name);
    },
  };
}
