/** @typedef {{ id: number }} User */
export {};
