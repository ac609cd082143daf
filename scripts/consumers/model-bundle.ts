import { pecos } from 'pecos';

console.log(typeof pecos().solve);
