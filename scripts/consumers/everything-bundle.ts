import * as all from 'pecos';

Object.assign(globalThis, { pecos: all });
console.log(typeof all.pecos().solve);
