import * as z from "zod";
import { Keys } from "keys";

const User = z.object({ name: z.string().default("a") });
z.string({ required_error: translate("needed") });
z.string({ errorMap: (issue, context) => ({ message: context.defaultError }) });
z.string({ errorMap: () => ({ message: "bad" }) }).min(1);
z.string({ description: "a name" });
User.parse(value, { errorMap });
z.setErrorMap(map);
type Refined = z.ZodEffects<typeof User> | z.ZodInvalidLiteralIssue;
User._def;
z.literal(Symbol.iterator, {}).or(z.literal(Symbol("a")));
User.safeParse(value).error?.flatten();
try {
  User.parse(value);
} catch (error) {
  show(error.errors);
  if (error instanceof z.ZodError) show(error.format(), error.issues[0].code === "invalid_string");
}
z.string().default("a").optional();
User.partial();
z.string().trim().email();
z.string().min(1).ip();
z.string().base64url();
User.merge(z.object({}).catchall(z.string()));
User.deepPartial();
User.strict("no more");
z.string().array().nonempty();
z.object({ on: z.coerce.boolean() });
z.record(Keys, z.string());
z.function().args(z.string());
z.promise(User);
z.string().refine(isLong, (text) => ({ message: text }));
z.unknown().refine((value): value is string => true);
User.superRefine((user, context) => context.path);

// These need nothing.
z.string().nonempty().superRefine((text, context) => context.addIssue({ code: "custom", message: text }));
z.object({ description: z.string(), errors: z.number().int().safe() }).parse(value).errors;
z.record(z.string(), z.any());
User.strict();
stream.merge(other).default(1).optional();
