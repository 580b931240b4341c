export { size };
declare var VERSION: string;
declare global {
  var DEBUG: boolean;
}
const size: number = 1;
export const name: string = "a";
namespace Settings {
  export let depth = 1;
}
