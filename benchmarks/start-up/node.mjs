// The baseline: what it costs Node to start, load one module and print.
console.log(JSON.stringify([0, 4, 7, 5, 2, 6, 1, 3]));
