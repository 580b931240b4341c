const log = (text) => console.log("receive", text);

export const receive = (text) => log(text);

const log2 = (text) => console.log("send", text);

export function send(text) {
  log2(text);
  return { log: log2 };
}
