function show(job, Kind, wanted) {
  log(job?.owner == null);
  log(wanted || job?.owner === undefined);
  log(job?.owner !== "Ada");
  log(job?.owner === "Ada", "Ada" === job?.owner);
  if (job?.owner !== undefined) log("owned");
  if (typeof job?.run === "function") log("runs");
  if (job?.tries > 0) log("tried");
  if (job?.length > 0) log("long");
  if (job?.error instanceof Kind) log("failed");
  log(job?.owner, job?.owner, job?.error?.message);
  // These are true, or may be, without a job.
  if (job && job.owner !== "Ada") log("another's");
  if (job && job.owner === wanted) log("wanted");
  if (job && typeof job.run === "undefined") log("idle");
  if (!job || job.owner === null) log("free");
  log((job ?? {}).toString === undefined);
  // These are reported.
  log(job && job.owner === "Ada");
  log(!job || job.length !== 0);
  log((job || {}).length);
}
const jobs = [{}, { owner: "Ada", run() {}, tries: 1, error: new Error("no") }, { owner: null }];
for (const job of [null, undefined, 0, "", "text", false, ...jobs]) show(job, Error);
