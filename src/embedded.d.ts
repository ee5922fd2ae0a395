// Imports that the plugins in tools/ build from source.

declare module '*.as.ts?wasm' {
  const bytes: readonly number[];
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

declare module '*?descriptions' {
  const descriptions: Record<string, import('./compiler/describe/describe.ts').Description>;
  export default descriptions;
}

declare module '*?routines' {
  type Code = import('./compiler/workspace.ts').Routines & { layout: import('./compiler/workspace.ts').Layout };
  export default function (cells: Float64Array, halves: Int32Array): Record<string, Record<string, Code>>;
}

declare module '*?kernels' {
  const base64: string;
  export default base64;
}
