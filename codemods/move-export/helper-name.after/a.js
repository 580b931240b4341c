// args: name=send from=a.js to=b.js
export const retries = 3;
