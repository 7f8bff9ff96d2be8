/** `setTimeout`, which RequireJS lets a page take away. Then no time passes. Returns the function that cancels it. */
export function after(milliseconds: number, task: () => void): () => void {
  const timer = typeof setTimeout === 'function' ? setTimeout(task, milliseconds) : undefined;
  return () => clearTimeout(timer);
}
