declare function log(...values: unknown[]): void;
interface Options { list?: string[]; mode?: "fast" | "safe"; size?: number | null; name?: string; on?: boolean }

export function show(options: Options, other: Options | null, loose: any) {
  log(options.list ?? other?.list ?? []);
  log(options.mode ?? "fast");
  log(options.name ?? "", options.on ?? false);
  log((other && other.list) ?? ["none"]);
  log(options.size ?? 1);
  log(options.size ?? 1);
  log(options.name ?? "nobody");
  log(other ?? options);
  options.list ??= [];
  // These need nothing.
  log(options.size !== undefined ? options.size : 1);
  log(options.list.length || 1, loose === 1 || other);
  if (options.mode || other) log("either");
  // These are reported.
  log(options.size || 1);
  log(options.name || "nobody");
  log(loose || 1);
}

show({}, null, 0);
show({ size: 0, name: "", on: false }, { list: ["a"] }, "");
show({ list: [], mode: "safe", size: null }, {}, 1);
