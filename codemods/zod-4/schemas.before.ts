import { z } from "zod";

enum Colour { Red = "red", Blue = "blue" }
const NEEDED = "!needed";
const short = { message: "!short" };
const Size = z.enum(["s", "m"]);
const Named = z.object({ name: z.string() });
const Aged = z.object({ age: z.number() });

export const schemas: Record<string, z.ZodTypeAny> = {
  // Names
  nativeEnum: z.nativeEnum(Colour),
  values: z.literal(Size.Values.s).or(z.literal(Size.Enum.m)),
  ostring: z.ostring(),
  created: z.ZodNumber.create(),

  // Messages
  message: z.string().min(2, short).max(3, { "message": "!long" }),
  refined: Named.refine(({ name }) => name !== "a", { path: ["name"], message: "!taken" }),
  both: z.string({ required_error: NEEDED, invalid_type_error: "!no text" }),
  missing: z.array(z.string(), { required_error: "!no list" }),
  wrong: z.number({ invalid_type_error: "!no number" }).min(2),
  choice: z.enum(["a", "b"], { required_error: "!choose", invalid_type_error: "!no choice" }),
  closed: z.object({ name: z.string() }, { invalid_type_error: "!no object" }).strict(),
  mapped: z.boolean({ errorMap: () => ({ message: "!no flag" }) }),
  shape: z.object({ message: z.string() }).default({ message: "kept" }),

  // Defaults
  length: z.string().transform((text) => text.length).default("tuna"),
  nested: z.object({ name: z.string().default("b") }).default({}),
  coerced: z.string().trim().default(" a "),
  refused: z.string().min(1).default(""),
  plain: z.number().min(1).default(5),

  // Strings and numbers
  email: z.string().email().max(30).optional(),
  url: z.string().url(),
  uuid: z.string().uuid(),
  time: z.string().datetime({ offset: true }),
  day: z.string().date(),
  ip: z.string().ip(),
  ipv4: z.string().ip({ version: "v4" }),
  cidr: z.string().cidr(),
  safe: z.number().safe(),

  // Objects and records
  strict: z.object({ name: z.string() }).strict(),
  loose: z.object({ name: z.string() }).passthrough(),
  stripped: z.object({ name: z.string() }).strip(),
  nonstrict: Named.nonstrict(),
  merged: Named.merge(Aged).merge(z.object({ s: z.number().optional() })),
  anything: z.object({ name: z.string(), extra: z.unknown() }),
  record: z.record(z.number()),
  sizes: z.record(Size, z.number()),
};

const anything: z.infer<z.ZodSchema<{ a?: unknown }, z.ZodTypeDef, unknown>> = {};
const isTooBig = (issue: z.ZodIssue): issue is z.ZodTooBigIssue & z.ZodIssue => issue.code === "too_big";
const double = z.function().args(z.number()).returns(z.number()).implement((n) => n * 2);

function caught(value: unknown) {
  try {
    return Named.parse(value);
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    return error.errors.map((issue) => issue.path);
  }
}

async function fields(value: unknown) {
  const { success, error } = await Aged.safeParseAsync(value);
  return success ? [] : [Object.keys(error.flatten().fieldErrors), error.formErrors.formErrors.length];
}

export async function uses(value: unknown) {
  const result = z.string().max(1).safeParse(value);
  return [result.error?.errors.some(isTooBig), caught(value), await fields(value), [1, 2].map(double), anything];
}
