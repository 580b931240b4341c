const x = 2, n = 3;
log(x ** 2, (-x) ** (n + 1), -(x ** 2));
log((x ** n) ** 2, x ** n ** 2, (x ** n).toFixed(1));
