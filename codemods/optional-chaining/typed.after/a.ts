// args: types=true
declare function log(...values: unknown[]): void;
interface User { name: string; boss?: User; greet?(): string; tags: string[] }
type Server = { port: number } | false;

export function show(user: User | undefined, other: User | null, server: Server, text: string | undefined, loose: any) {
  user?.greet?.();
  log(user?.boss?.name.length);
  log(other && other.name);
  log(other?.name ?? "nobody");
  if (other?.tags.includes("a")) log("tagged");
  if (other?.boss) log("has a boss");
  log(user?.name.trim());
  log(!user?.boss?.name.trim());
  if (server && server.port) log("serves");
  if (text?.length) log("long");
  if (text && text.trim()) log("filled");
  if (loose?.size) log("sized");
  loose && loose.close();
}

const ada: User = { name: "Ada", tags: ["a"], greet: () => (log("hello"), "") };
show(undefined, null, false, undefined, 0);
show(ada, ada, { port: 1 }, "", "");
show({ name: "", boss: ada, tags: [] }, { name: "", tags: [] }, { port: 0 }, " ", null);
