/** Pseudo-random numbers. Each run starts from the same seed, so its output can be reproduced. */
import { listOf } from "../../../terms/term.ts";
import type { Session } from "../../runtime/session.ts";
import type { Primitives } from "../../runtime/strategy.ts";
import { elements, integer, native, string } from "./native.ts";

const RANDOM_MAX = 2 ** 31 - 1;

function generator(): { state: bigint } {
  return { state: 1n };
}

/** The high bits of a 64-bit linear congruential generator. */
function nextRandom(session: Session): number {
  const random = session.state(generator);
  random.state = BigInt.asUintN(64, random.state * 6364136223846793005n + 1442695040888963407n);
  return Number(random.state >> 33n);
}

function shuffle<Element>(all: Element[], session: Session): Element[] {
  for (let index = all.length - 1; index > 0; index--) {
    const other = nextRandom(session) % (index + 1);
    [all[index], all[other]] = [all[other], all[index]];
  }
  return all;
}

export const randomPrimitives: Primitives = {
  "next-random/0/0": nextRandom,
  "get-random-max/0/0": () => RANDOM_MAX,
  "set-random-seed/0/0": native([integer], (seed, session) => {
    session.state(generator).state = BigInt(seed);
    return true;
  }),
  "shuffle/0/0": native([elements], (all, session) => listOf(shuffle(all, session))),
  "shuffle-word-mids/0/0": native([string], (text, session) =>
    text.replace(/(?<=[^ .,])[^ .,]+(?=[^ .,])/gu, (mid) => shuffle([...mid], session).join("")),
  ),
};
