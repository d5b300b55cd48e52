/** Searches as if the text had been typed. */
export function searchFor(text: string): void {
  const input = document.querySelector<HTMLInputElement>('#search')!;
  input.value = text;
  input.form!.requestSubmit();
}
