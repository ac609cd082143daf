import { setContent } from './dom.js';
import { load, save } from './storage.js';

/** Follows the system's light or dark scheme, until the button picks the other one. */
export function setUpTheme(button: HTMLElement): void {
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const system = (): string => (prefersDark.matches ? 'dark' : 'light');
  const { dataset } = document.documentElement;
  let chosen = load('theme');
  const apply = (): void => {
    dataset.theme = chosen ?? system();
    setContent(button, dataset.theme === 'dark' ? 'Light theme' : 'Dark theme');
  };
  button.onclick = () => {
    const other = dataset.theme === 'dark' ? 'light' : 'dark';
    chosen = other === system() ? undefined : other;
    save('theme', chosen);
    apply();
  };
  prefersDark.onchange = apply;
  apply();
}
