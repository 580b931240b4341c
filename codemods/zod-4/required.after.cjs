const zod = require("zod");
const { record, enum: _enum, email, strictObject, string } = require("zod");

const other = { string: () => ({ email: () => "mine", min: (_, { message }) => message }), errors: [] };

exports.schemas = {
  named: email(),
  counts: record(string(), zod.number()),
  closed: strictObject({ name: zod.z.string({ error: (issue) => issue.input === undefined ? "!name" : undefined }) }),
  listed: _enum({ A: "a" }),
  inner: require("zod").guid(),
};

exports.uses = () => [
  ((zod) => zod.string().email())(other),
  other.string().min(1, { message: "mine" }),
  other.errors,
];
