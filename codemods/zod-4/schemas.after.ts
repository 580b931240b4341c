import { z } from "zod";

enum Colour { Red = "red", Blue = "blue" }
const NEEDED = "!needed";
const short = { error: "!short" };
const Size = z.enum(["s", "m"]);
const Named = z.object({ name: z.string() });
const Aged = z.object({ age: z.number() });

export const schemas: Record<string, z.ZodType> = {
  // Names
  nativeEnum: z.enum(Colour),
  values: z.literal(Size.enum.s).or(z.literal(Size.enum.m)),
  ostring: z.string().optional(),
  created: z.number(),

  // Messages
  message: z.string().min(2, short).max(3, { "error": "!long" }),
  refined: Named.refine(({ name }) => name !== "a", { path: ["name"], error: "!taken" }),
  both: z.string({ error: (issue) => issue.input === undefined ? NEEDED : "!no text" }),
  missing: z.array(z.string(), { error: (issue) => issue.input === undefined ? "!no list" : undefined }),
  wrong: z.number({ error: (issue) => issue.input === undefined ? undefined : "!no number" }).min(2),
  choice: z.enum(["a", "b"], { error: (issue) => issue.input === undefined ? "!choose" : typeof issue.input === "string" ? undefined : "!no choice" }),
  closed: z.strictObject({ name: z.string() }, { error: (issue) => issue.input === undefined ? undefined : issue.code === "invalid_type" ? "!no object" : undefined }),
  mapped: z.boolean({ error: () => ({ message: "!no flag" }) }),
  shape: z.object({ message: z.string() }).default({ message: "kept" }),

  // Defaults
  length: z.string().transform((text) => text.length).prefault("tuna"),
  nested: z.object({ name: z.string().default("b") }).prefault({}),
  coerced: z.string().trim().prefault(" a "),
  refused: z.string().min(1).prefault(""),
  plain: z.number().min(1).default(5),

  // Strings and numbers
  email: z.email().max(30).optional(),
  url: z.url(),
  uuid: z.guid(),
  time: z.iso.datetime({ offset: true }),
  day: z.iso.date(),
  ip: z.union([z.ipv4(), z.ipv6()]),
  ipv4: z.ipv4(),
  cidr: z.union([z.cidrv4(), z.cidrv6()]),
  safe: z.number().min(Number.MIN_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER),

  // Objects and records
  strict: z.strictObject({ name: z.string() }),
  loose: z.looseObject({ name: z.string() }),
  stripped: z.object({ name: z.string() }),
  nonstrict: Named.passthrough(),
  merged: Named.extend(Aged.shape).extend({ s: z.number().optional() }),
  anything: z.object({ name: z.string(), extra: z.unknown().optional() }),
  record: z.record(z.string(), z.number()),
  sizes: z.partialRecord(Size, z.number()),
};

const anything: z.infer<z.ZodType<{ a?: unknown }, unknown>> = {};
const isTooBig = (issue: z.ZodIssue): issue is z.core.$ZodIssueTooBig & z.ZodIssue => issue.code === "too_big";
const double = z.function({ input: z.tuple([z.number()], z.unknown()), output: z.number() }).implement((n) => n * 2);

function caught(value: unknown) {
  try {
    return Named.parse(value);
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    return error.issues.map((issue) => issue.path);
  }
}

async function fields(value: unknown) {
  const { success, error } = await Aged.safeParseAsync(value);
  return success ? [] : [Object.keys(z.flattenError(error).fieldErrors), z.flattenError(error).formErrors.length];
}

export async function uses(value: unknown) {
  const result = z.string().max(1).safeParse(value);
  return [result.error?.issues.some(isTooBig), caught(value), await fields(value), [1, 2].map(double), anything];
}
