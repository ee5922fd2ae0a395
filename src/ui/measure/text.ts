/** The report's wording suits a terminal, where a minus is a hyphen. */
export function trueMinus(text: string): string {
  return text.replace(/-(?=\d)/g, '−');
}
