// args: trust-names=true
exports.list = (req, res) => res.status(201).json(req.body?.items);
exports.mount = (app) => app.delete("/items{/:id}", exports.list);
exports.other = (a, b) => b.send(404);
