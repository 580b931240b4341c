log(Math.pow(...[2, 3]), Math.pow(2, ...[3]), Math.pow(2), Math.pow(2, 3, 4));
log(((Math) => Math.pow(2, 3))({ pow: () => "mine" }));
try { log(Math.pow(2n, 3n)); } catch (error) { log(error.name); }
