const name = "Ada", n = 1;
log(`Hello, ${name}!`);
log(`${name} has ${n + 1} 'things'\n`);
log(`${n + n} items`, `sum ${n}${n}`);
log(`a b ${n} c`, `x${n ? `y${n}` : "z"}`);
log(`\`${name}\` costs \${${n}} or $${n}`, `${n}\${`);
log(`\\${name}\u00e9\0`, `<${name}>`.length);
log(`short ${name}`);
