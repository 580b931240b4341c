// args: trust-names=true
exports.list = (req, res) => res.json(req.body.items, 201);
exports.mount = (app) => app.del("/items/:id?", exports.list);
exports.other = (a, b) => b.send(404);
