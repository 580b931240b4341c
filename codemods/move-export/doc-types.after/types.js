// args: name=greet from=users.js to=lib/greet.js

/** @typedef {{ name: string }} User */
export {};
