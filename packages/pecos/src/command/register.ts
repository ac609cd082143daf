import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Writes a solver configuration to the folder in which MiniZinc looks for the user's own, and returns its path. It
 * names this Node by its full path, because the MiniZinc IDE does not see the shell's PATH.
 */
export function register(packageFolder: string): string {
  const own = join(packageFolder, 'minizinc');
  const config = JSON.parse(readFileSync(join(own, 'pecos.msc'), 'utf8'));
  config.mznlib = join(own, config.mznlib);
  config.executable = [process.execPath, join(packageFolder, 'bin', 'pecos.cjs')];
  const { APPDATA, HOME } = process.env;
  const home = process.platform === 'win32' ? APPDATA : HOME;
  if (!home)
    throw Object.assign(new Error('The home folder is not set. Set HOME, or APPDATA on Windows.'), { code: 'ENOENT' });
  const folder = join(home, process.platform === 'win32' ? 'MiniZinc' : '.minizinc', 'solvers');
  mkdirSync(folder, { recursive: true });
  const file = join(folder, 'pecos.msc');
  writeFileSync(file, `${JSON.stringify(config, undefined, 2)}\n`);
  return file;
}
