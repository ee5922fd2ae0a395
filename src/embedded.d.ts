// Imports that the plugins in tools/ build from source.

declare module '*.as.ts?wasm' {
  /** One character for each byte. */
  const bytes: string;
  export default bytes;
}

declare module '*?script' {
  const source: string;
  export default source;
}

declare module '*?traits' {
  const traits: readonly object[];
  export default traits;
}

declare module '*?catalogue' {
  const methods: readonly object[];
  export default methods;
}

declare module '*?routines' {
  type Code = import('./compiler/workspace.ts').Routines & {
    layout: import('./compiler/workspace.ts').Layout;
  };
  export default function (cells: Float64Array, halves: Int32Array): Record<string, Record<string, Code>>;
}

declare module '*?pack' {
  /** One character for each byte. */
  const bytes: string;
  export default bytes;
}
