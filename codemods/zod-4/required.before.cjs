const zod = require("zod");
const { string, record, object: struct, nativeEnum } = require("zod");

const other = { string: () => ({ email: () => "mine", min: (_, { message }) => message }), errors: [] };

exports.schemas = {
  named: string().email(),
  counts: record(zod.number()),
  closed: struct({ name: zod.z.string({ required_error: "!name" }) }).strict(),
  listed: nativeEnum({ A: "a" }),
  inner: require("zod").string().uuid(),
};

exports.uses = () => [
  ((zod) => zod.string().email())(other),
  other.string().min(1, { message: "mine" }),
  other.errors,
];
