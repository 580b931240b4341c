const x = 2, n = 3;
log(Math.pow(x, 2), Math.pow(-x, n + 1), -Math.pow(x, 2));
log(Math.pow(Math.pow(x, n), 2), Math.pow(x, Math.pow(n, 2)), Math.pow(x, n).toFixed(1));
