const log = (text) => console.log("receive", text);

export const receive = (text) => log(text);
