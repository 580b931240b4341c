// args: name=send from=a.js to=b.js
export const retries = 3;

const log = (text) => console.log("send", text);

export function send(text) {
  log(text);
  return { log };
}
